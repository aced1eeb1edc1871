package org.skua.internal.host.recording;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skua.detect.Frame;
import org.skua.internal.host.recording.Recording.Fact;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.InputException;

/** What {@code skua info} tells of a recording, for people or as JSON. Making it reads the start of the recording. */
public final class Description {
    private static final int MAX_SHOWN_VALUES = 1 << 22;

    /** How much is read for the sake of the warnings on levels: a moment's work on a file, or a short wait on a pipe. */
    private static final int INSPECTED_FILE_VALUES = 1 << 26;

    private static final int INSPECTED_PIPE_VALUES = 1 << 18;

    private final Recording recording;
    private final List<Fact> facts;
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private String preview = "";

    private Description(Recording recording) {
        this.recording = recording;
        facts = new ArrayList<>(recording.facts());
        fields.put("input", recording.name());
        fields.put("format", recording.format());
    }

    /**
     * Describes a recording and shows its first {@code shown} samples. For sums it shows that many values of S1
     * instead.
     */
    public static Description of(Recording recording, int shown) throws IOException {
        Description description = new Description(recording);
        if (recording instanceof SampleRecording samples) {
            description.describe(samples, shown);
        } else if (recording instanceof SumsRecording sums) {
            description.describe(sums, shown);
        }
        return description;
    }

    public String text() {
        List<String> lines = new ArrayList<>(List.of(recording.name()));
        int valueWidth = facts.stream()
                .mapToInt(fact -> fact.value().length())
                .filter(length -> length <= 50)
                .max()
                .orElse(1);
        for (Fact fact : facts) {
            lines.add(("  %-17s %-" + valueWidth + "s  (%s)").formatted(fact.name(), fact.value(), fact.source()));
        }
        if (!preview.isEmpty()) {
            lines.add(preview);
        }
        recording.warnings().forEach(warning -> lines.add("warning: " + warning));
        return String.join(System.lineSeparator(), lines);
    }

    /** What is unknown is null, and so is a sample that is missing. */
    public String json() throws JsonProcessingException {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(fields);
        all.put("facts", facts);
        all.put("warnings", recording.warnings());
        return JsonMapper.builder()
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                .build()
                .writeValueAsString(all);
    }

    private void describe(SampleRecording samples, int shown) throws IOException {
        SampleSource source = samples.source();
        SignalInfo info = source.info();
        int values = info.valuesPerStep();
        float[] first = new float[checked(shown, MAX_SHOWN_VALUES / values) * values];
        int steps = source.read(first, 0, shown);
        inspect(source, samples.progress().isPresent() ? INSPECTED_FILE_VALUES : INSPECTED_PIPE_VALUES);
        describeAxes(info);
        fields.put("complex", info.complex());
        fields.put("channels", info.channels());
        fields.put("polarisations", info.polarisations());
        fields.put("streams", samples.streams());
        fields.put("full_scale", info.fullScale());
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int step = 0; step < steps; step++) {
            List<@Nullable Object> row = new ArrayList<>();
            for (int at = step * values; at < (step + 1) * values; at += info.components()) {
                row.add(sample(first, at, info.complex()));
            }
            rows.add(row);
        }
        fields.put("first_samples", rows);
        preview(
                info.channels() > 1 ? "first samples of channel 0" : "first samples",
                IntStream.range(0, steps)
                        .map(step -> step * values)
                        .mapToObj(at -> info.complex()
                                ? "(" + shortly(first[at], 7) + ", " + shortly(first[at + 1], 7) + ")"
                                : shortly(first[at], 7))
                        .toList());
    }

    private void describeAxes(SignalInfo info) {
        OptionalDouble seconds = info.steps().stream()
                .mapToDouble(steps -> (double) steps / info.sampleRateHz().orElse(Double.NaN))
                .filter(Double::isFinite)
                .findFirst();
        if (info.sampleRateHz().isEmpty()) {
            facts.add(new Fact("sample rate", "unknown", "give --sample-rate for seconds and hertz"));
        }
        if (info.centerFrequencyHz().isEmpty()) {
            facts.add(new Fact("centre frequency", "unknown", "give --center-frequency for true frequencies"));
        }
        if (info.steps().isPresent()) {
            String duration = seconds.isPresent() ? ", " + shortly(seconds.getAsDouble(), 6) + " s" : "";
            facts.add(new Fact("length", info.steps().getAsLong() + " samples" + duration, "what the file holds"));
        } else {
            facts.add(new Fact("length", "unknown", "until all of it has been read"));
        }
        fields.put("sample_rate_hz", orNull(info.sampleRateHz()));
        fields.put("center_frequency_hz", orNull(info.centerFrequencyHz()));
        fields.put("start", info.start().map(Instant::toString).orElse(null));
        fields.put("samples", info.steps().isPresent() ? info.steps().getAsLong() : null);
        fields.put("duration_s", orNull(seconds));
    }

    private void describe(SumsRecording sums, int shown) throws IOException {
        Frame frame = new Frame(sums.channels(), false);
        sums.read(frame);
        double[] first = IntStream.range(0, Math.min(checked(shown, MAX_SHOWN_VALUES), sums.channels()))
                .mapToDouble(channel -> Math.scalb((double) frame.s1()[channel], frame.powerExponent()))
                .toArray();
        fields.put("cells", sums.cells());
        fields.put("channels", sums.channels());
        fields.put("has_s3", sums.hasS3());
        fields.put("has_band_sums", sums.hasBandSums());
        fields.put("first_s1", first);
        preview(
                "first values of s1",
                Arrays.stream(first).mapToObj(s1 -> shortly(s1, 7)).toList());
    }

    private static void inspect(SampleSource source, int values) throws IOException {
        int steps = Math.max(1, (1 << 16) / source.info().valuesPerStep());
        float[] block = new float[steps * source.info().valuesPerStep()];
        int done = 0;
        while (done < values && source.read(block, 0, steps) == steps) {
            done += block.length;
        }
    }

    private void preview(String title, List<String> values) {
        preview = values.isEmpty() ? "" : title + ": " + String.join(" ", values);
    }

    private static int checked(int shown, int most) {
        if (shown < 0 || shown > most) {
            throw new InputException(shown + " samples cannot be shown. Give --samples from 0 to " + most + ".");
        }
        return shown;
    }

    private static @Nullable Object sample(float[] values, int at, boolean complex) {
        if (!Float.isFinite(values[at]) || (complex && !Float.isFinite(values[at + 1]))) {
            return null;
        }
        return complex ? Arrays.copyOfRange(values, at, at + 2) : Float.valueOf(values[at]);
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }

    private static String shortly(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return Math.abs(rounded.scale()) <= 12 ? rounded.toPlainString() : rounded.toString();
    }
}
