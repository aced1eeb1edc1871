package org.skua.internal.host.recording;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Quantities;
import org.skua.internal.support.TextFiles;

/** The JSON of a SigMF recording. Its methods put {@code core:} before a key that has no prefix. */
final class SigmfMetadata {
    private static final int MAX_BYTES = 64 << 20;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** The global object, or one capture. */
    record Section(JsonNode node, Findings findings) {
        Optional<String> text(String key) {
            JsonNode value = value(key);
            return value.isMissingNode() || value.isNull()
                    ? Optional.empty()
                    : Optional.of(value.isValueNode() ? value.asText().strip() : value.toString());
        }

        /** A whole number that decides how the samples are read. If it is out of range, the file is refused. */
        OptionalLong whole(String key, long least, long most) {
            Optional<String> text = text(key);
            if (text.isEmpty()) {
                return OptionalLong.empty();
            }
            double value = parse(text.get());
            if (!(value >= (double) least && value <= (double) most && value == Math.rint(value))) {
                throw findings.damaged(fullName(key) + " is " + text.get() + ", and must be a whole number from "
                        + least + " to " + most);
            }
            JsonNode exact = value(key);
            return OptionalLong.of(exact.isLong() ? exact.longValue() : (long) value);
        }

        /** A rate or a frequency: NaN if it is given, and is no number. */
        OptionalDouble hertz(String key) {
            return text(key).stream().mapToDouble(Section::parse).findFirst();
        }

        Optional<Instant> time() {
            try {
                return text("datetime")
                        .map(time ->
                                time.toUpperCase(Locale.ROOT).replace(' ', 'T').replaceFirst("(\\.\\d{9})\\d+", "$1"))
                        .map(time -> time.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"))
                        .map(time -> time.matches(".*T[\\d:.]*") ? time + "Z" : time)
                        .map(time -> OffsetDateTime.parse(time).toInstant());
            } catch (DateTimeException notATime) {
                findings.badStart("core:datetime");
                return Optional.empty();
            }
        }

        private JsonNode value(String key) {
            return node.path(fullName(key));
        }

        private static String fullName(String key) {
            return key.contains(":") ? key : "core:" + key;
        }

        private static double parse(String text) {
            try {
                return Quantities.parseHz(text);
            } catch (InputException notANumber) {
                return Double.NaN;
            }
        }
    }

    private final JsonNode root;
    private final Optional<Path> file;
    private final Findings findings;

    /** Reads it from a stretch of a file, which {@code name} names in messages. */
    SigmfMetadata(FileBytes bytes, long position, long length, String name, Findings findings) throws IOException {
        this.findings = findings;
        file = bytes.path().filter(path -> position == 0);
        if (length > MAX_BYTES) {
            throw findings.refusal("its metadata takes " + length + " bytes. Remove annotations, to below 64 MiB.");
        }
        try {
            root = JSON.readTree(TextFiles.decode(bytes.stream(position, length).readAllBytes(), name));
        } catch (JsonProcessingException problem) {
            JsonLocation at = problem.getLocation();
            String where = at == null ? "" : " in line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new InputException(name + " is not valid JSON" + where + ". Mend it, or copy it again.", problem);
        }
        if (!root.path("global").isObject()) {
            throw findings.damaged("its metadata lacks the object 'global'");
        }
    }

    Section global() {
        return new Section(root.path("global"), findings);
    }

    /** At least one: a recording that lists none has one that starts at its first sample. */
    List<Section> captures() {
        JsonNode listed = root.path("captures");
        List<Section> captures = new ArrayList<>();
        if (listed.isArray()) {
            listed.forEach(capture -> captures.add(new Section(capture, findings)));
        }
        return captures.isEmpty() ? List.of(new Section(listed, findings)) : captures;
    }

    /** Empty for metadata in an archive. */
    Optional<Path> file() {
        return file;
    }
}
