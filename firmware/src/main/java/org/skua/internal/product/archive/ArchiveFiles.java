package org.skua.internal.product.archive;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of an archive's files. They are numbered, not dated, so that no step of a clock can reorder them. */
final class ArchiveFiles {
    private static final String SUFFIX = ".skua";
    private static final Pattern NAME = Pattern.compile("[0-9]{1,18}" + Pattern.quote(SUFFIX));

    private ArchiveFiles() {}

    /** Oldest first. Whatever else the folder holds is not ours, and is left alone. */
    static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> NAME.matcher(name(entry)).matches() && Files.isRegularFile(entry))
                    .sorted(Comparator.comparingLong(ArchiveFiles::number))
                    .toList();
        } catch (UncheckedIOException whileListing) {
            throw whileListing.getCause();
        }
    }

    static Path path(Path folder, long number) {
        return folder.resolve(String.format(Locale.ROOT, "%010d%s", number, SUFFIX));
    }

    static long number(Path file) {
        String name = name(file);
        return Long.parseLong(name.substring(0, name.length() - SUFFIX.length()));
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
