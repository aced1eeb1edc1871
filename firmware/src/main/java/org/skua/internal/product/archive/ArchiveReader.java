package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.RunReader.Part;

/**
 * Reads an archive in the order in which the instrument made it: run after run, and each product once, in its fullest
 * copy. It keeps one product and a few bytes for each file in memory, and passes over damage. A writer may be at work on
 * the archive. One thread at a time may call it.
 */
public final class ArchiveReader implements Closeable {
    private final Predicate<RecordHeader> wanted;
    private final Map<Long, List<Part>> partsOfRun = new LinkedHashMap<>();
    private final Queue<Long> runs = new ArrayDeque<>();
    private @Nullable RunReader run;
    private long damaged;

    private ArchiveReader(Predicate<RecordHeader> wanted) {
        this.wanted = wanted;
    }

    /** The archives in a folder, by name: the folder itself, and those just inside it. */
    public static List<Path> find(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        List<Path> archives = new ArrayList<>();
        try (Stream<Path> inside = Files.list(folder)) {
            for (Path candidate : Stream.concat(
                            Stream.of(folder), inside.filter(Files::isReadable).sorted())
                    .toList()) {
                if (!ArchiveFiles.entries(candidate).isEmpty()) {
                    archives.add(candidate);
                }
            }
        }
        return archives;
    }

    /** The files of an archive, oldest first. One of them, given alone, is an archive too. */
    public static List<Path> files(Path archive) throws IOException {
        return ArchiveFiles.isOurs(archive) ? List.of(archive) : ArchiveFiles.all(archive);
    }

    public static ArchiveReader open(Path archive) throws IOException {
        return open(archive, Optional.empty(), Optional.empty());
    }

    /** Gives only the products that overlap [from, to). With either bound, those that have no UTC are left out. */
    public static ArchiveReader open(Path archive, Optional<Instant> from, Optional<Instant> to) throws IOException {
        ArchiveReader reader =
                new ArchiveReader(header -> (from.isEmpty() || header.endSeconds() > Axes.unixSeconds(from))
                        && (to.isEmpty() || header.startSeconds() < Axes.unixSeconds(to)));
        List<Path> files = files(archive);
        for (int i = 0; i < files.size(); i++) {
            reader.survey(files.get(i), i == files.size() - 1);
        }
        List<Long> known = Files.isDirectory(archive) ? RunOrder.read(archive) : List.of();
        reader.runs.addAll(RunOrder.merge(List.copyOf(reader.partsOfRun.keySet()), known));
        return reader;
    }

    /** Visits every intact record in the files numbered {@code fromFile} and above, in the order of storing. */
    public static void forEachStored(Path archive, long fromFile, Consumer<Position> visitor) throws IOException {
        for (Path file : ArchiveFiles.all(archive)) {
            if (ArchiveFiles.number(file) >= fromFile) {
                try (RecordScanner records = RecordScanner.open(file)) {
                    for (var slot = records.next(); slot.isPresent(); slot = records.next()) {
                        if (records.isIntact(slot.get())) {
                            visitor.accept(slot.get().position());
                        }
                    }
                }
            }
        }
    }

    /** The next product, or empty at the end. */
    public Optional<Product> next() throws IOException {
        while (run != null || !runs.isEmpty()) {
            if (run == null) {
                long number = runs.remove();
                run = new RunReader(number, partsOfRun.getOrDefault(number, List.of()), wanted);
            }
            Optional<Product> product = run.next();
            if (product.isPresent()) {
                return product;
            }
            endRun();
        }
        return Optional.empty();
    }

    /** Damaged stretches that have been met so far: each cost at least one record. */
    public long damagedRecords() {
        return damaged + (run == null ? 0 : run.damaged());
    }

    @Override
    public void close() throws IOException {
        runs.clear();
        endRun();
    }

    private void endRun() throws IOException {
        RunReader ended = run;
        run = null;
        if (ended != null) {
            damaged += ended.damaged();
            ended.close();
        }
    }

    /**
     * Notes which runs a file holds, and the lowest sequence number of each.
     *
     * @param newest whether an unfinished record at its end may still be being written
     */
    private void survey(Path file, boolean newest) throws IOException {
        Map<Long, Long> lowest = new LinkedHashMap<>();
        try (RecordScanner records = RecordScanner.open(file)) {
            for (var slot = records.next(); slot.isPresent(); slot = records.next()) {
                if (wanted.test(slot.get().header())) {
                    lowest.merge(
                            slot.get().position().run(), slot.get().position().sequence(), Math::min);
                }
            }
            damaged += records.damaged() + (records.isTorn() && !newest ? 1 : 0);
        }
        lowest.forEach((number, sequence) ->
                partsOfRun.computeIfAbsent(number, unseen -> new ArrayList<>()).add(new Part(file, sequence)));
    }
}
