package org.skua.internal.product.archive;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names of an archive's files. They are numbered, not dated, so that no step of a clock can reorder them. A file
 * that is trimmed keeps its number and changes its suffix, so release 0.1.0, which cannot decode it, passes it over.
 * Any thread may call it.
 */
final class ArchiveFiles {
    private static final String WHOLE = ".skua";
    private static final String TRIMMED = ".events";
    private static final Pattern NAME =
            Pattern.compile("[0-9]{1,18}(" + Pattern.quote(WHOLE) + "|" + Pattern.quote(TRIMMED) + ")");

    /** Of the two forms of one number, the trimmed one comes first. */
    private static final Comparator<Path> OLDEST_FIRST =
            Comparator.comparingLong(ArchiveFiles::number).thenComparing(ArchiveFiles::name);

    private ArchiveFiles() {}

    /** The files of whole products, oldest first. */
    static List<Path> list(Path folder) throws IOException {
        return entries(folder).stream().filter(file -> !isTrimmed(file)).toList();
    }

    /**
     * Files of both kinds, oldest first, for a reader that works beside the writer. A number may come in both forms:
     * after a kill, or where copies from different days were merged. The whole one may then be the shorter.
     */
    static List<Path> all(Path folder) throws IOException {
        // One listing can miss both names of a file that is trimmed meanwhile. The second then has the new name.
        Set<Path> files = new TreeSet<>(OLDEST_FIRST);
        files.addAll(entries(folder));
        files.addAll(entries(folder));
        return List.copyOf(files);
    }

    /** As {@link #all}, with only the whole file where a number comes in both forms. */
    static List<Path> oneOfEachNumber(Path folder) throws IOException {
        Map<Long, Path> byNumber = new TreeMap<>();
        all(folder).forEach(file -> byNumber.put(number(file), file));
        return List.copyOf(byNumber.values());
    }

    /** Files of both kinds, oldest first. Whatever else the folder holds is not ours, and is left alone. */
    static List<Path> entries(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(ArchiveFiles::isOurs).sorted(OLDEST_FIRST).toList();
        } catch (UncheckedIOException whileListing) {
            throw whileListing.getCause();
        }
    }

    static boolean isOurs(Path file) {
        return NAME.matcher(name(file)).matches() && Files.isRegularFile(file);
    }

    static Path path(Path folder, long number) {
        return folder.resolve(String.format(Locale.ROOT, "%010d%s", number, WHOLE));
    }

    /** The name that a file has once it is trimmed. */
    static Path trimmed(Path file) {
        return file.resolveSibling(digits(file) + TRIMMED);
    }

    static boolean isTrimmed(Path file) {
        return name(file).endsWith(TRIMMED);
    }

    static long number(Path file) {
        return Long.parseLong(digits(file));
    }

    private static String digits(Path file) {
        return name(file).substring(0, name(file).indexOf('.'));
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
