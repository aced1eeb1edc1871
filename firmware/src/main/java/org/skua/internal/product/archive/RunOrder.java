package org.skua.internal.product.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The order in which an instrument made its runs. A host may fetch an earlier run after a later one, and neither a
 * run's random number nor a clock tells the order, so the host keeps it in a file: one run to a line, oldest first. Any
 * thread may call it.
 */
public final class RunOrder {
    private RunOrder() {}

    public static Path fileIn(Path archive) {
        return archive.resolve("runs.txt");
    }

    public static String text(List<Long> runs) {
        return runs.stream().map(run -> run + "\n").collect(Collectors.joining());
    }

    /** Empty for an archive that has no such file. */
    public static List<Long> read(Path archive) throws IOException {
        try {
            return Files.readAllLines(fileIn(archive), ISO_8859_1).stream()
                    .filter(line -> line.matches("[0-9]{1,18}"))
                    .map(Long::valueOf)
                    .distinct()
                    .toList();
        } catch (NoSuchFileException absent) {
            return List.of();
        }
    }

    /**
     * Merges two lists of runs, each without repeats. The runs that the authority names come out in its order, and the
     * others keep their places in the guess. A run that only the authority has goes just before the next run that both
     * have, or else at the end. So the guess [1, 4] and the authority [2, 3, 4, 5] give [1, 2, 3, 4, 5].
     */
    public static List<Long> merge(List<Long> guess, List<Long> authority) {
        Set<Long> guessed = new HashSet<>(guess);
        Set<Long> named = new HashSet<>(authority);
        Iterator<Long> inOrder = authority.iterator();
        List<Long> merged = new ArrayList<>();
        for (Long run : guess) {
            Long next = run;
            if (named.contains(run)) {
                for (next = inOrder.next(); !guessed.contains(next); next = inOrder.next()) {
                    merged.add(next);
                }
            }
            merged.add(next);
        }
        inOrder.forEachRemaining(merged::add);
        return merged;
    }
}
