package org.skua.internal.host.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.skua.internal.product.Origin;

/**
 * Where the files of one run lie in a data set: {@code instrument=NAME/date=YYYY-MM-DD/ID-RUN.parquet}. Instruments of
 * one name share a folder but never a file. Immutable.
 *
 * @param workshop where files are written before they move into place
 */
record Partitions(Path dataSet, Origin origin, Path workshop) {
    /** A file system allows 255 bytes in a name, and an encrypted one as few as 143. */
    private static final int MOST_NAME_CHARS = 128;

    /** Engines take these for a missing value, so they get an underscore at the end. */
    private static final Set<String> NULL_WORDS = Set.of("", "NULL", "__HIVE_DEFAULT_PARTITION__");

    static LocalDate dateOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }

    /**
     * A name as one harmless part of a path, percent-encoded as Hive's readers expect. A long one is cut between two
     * characters, and the column {@code instrument_name} has it whole.
     */
    static String escaped(String name) {
        if (NULL_WORDS.contains(name.toUpperCase(Locale.ROOT))) {
            return name + "_";
        }
        StringBuilder escaped = new StringBuilder();
        for (int character : name.codePoints().toArray()) {
            String text = Character.toString(character);
            String next = text.matches("[A-Za-z0-9_-]") ? text : percentEncoded(text);
            if (escaped.length() + next.length() > MOST_NAME_CHARS) {
                break;
            }
            escaped.append(next);
        }
        return escaped.toString();
    }

    private static String percentEncoded(String text) {
        StringBuilder encoded = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            encoded.append(String.format(Locale.ROOT, "%%%02X", b));
        }
        return encoded.toString();
    }

    /** The run's file of one day; the suffix tells apart several kinds of file. */
    Path file(LocalDate date, String suffix) {
        return instrumentFolder().resolve("date=" + date).resolve(fileName(suffix));
    }

    /** The run's files of one kind, whatever their days. */
    List<Path> existing(String suffix) throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(instrumentFolder())) {
            String name = fileName(suffix);
            try (DirectoryStream<Path> days = Files.newDirectoryStream(instrumentFolder(), "date=*")) {
                days.forEach(day -> files.add(day.resolve(name)));
            }
        }
        return files.stream().filter(Files::exists).toList();
    }

    private Path instrumentFolder() {
        return dataSet.resolve("instrument=" + escaped(origin.name()));
    }

    private String fileName(String suffix) {
        return String.format(Locale.ROOT, "%s-%012x%s.parquet", origin.idText(), origin.run(), suffix);
    }
}
