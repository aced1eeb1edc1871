package org.skua.internal.product.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.RecordScanner.Slot;

/**
 * The instrument's end of fetching: it lists the runs in the archive, and reads their records in pieces. It keeps no
 * state for a client. An instrument starts a new file with each run and stores in order, so the first record of each
 * file serves as the index. Any thread may call it, while the archive is being written.
 */
public final class ArchiveShelf {
    /** The largest piece. In base64, and with the name of the reply, it makes a line of less than 64 KiB. */
    public static final int MAX_CHUNK_BYTES = 45 << 10;

    /** A file, and the sequence number of its first record. */
    private record Start(Path file, long sequence) {}

    /** What a scan found in a run's last file, when that had this size. */
    private record End(Path file, long bytes, StoredRun run) {}

    private final Path folder;
    private final Map<Path, Position> firstOfFile = new HashMap<>();
    private final Map<Long, End> endOfRun = new HashMap<>();

    ArchiveShelf(Path folder) {
        this.folder = folder;
    }

    /** The archive under an instrument's {@code storage.directory}. */
    public static ArchiveShelf inStorage(Path storage) {
        return new ArchiveShelf(ArchiveWriter.folderIn(storage));
    }

    /**
     * Some of the runs, oldest first. The live one is the last of all, even if nothing of it is stored.
     *
     * @param from the run to start with; the oldest, if there is no such run
     */
    public synchronized List<StoredRun> runs(Origin live, long from, int limit) throws IOException {
        Map<Long, List<Start>> index = index();
        List<Long> order = new ArrayList<>(index.keySet());
        order.remove(Long.valueOf(live.run()));
        order.add(live.run());
        List<StoredRun> runs = new ArrayList<>();
        for (int i = Math.max(0, order.indexOf(from)); i < order.size() && runs.size() < limit; i++) {
            List<Start> starts = index.getOrDefault(order.get(i), List.of());
            Optional<StoredRun> stored = measure(order.get(i), starts);
            if (order.get(i) == live.run()) {
                runs.add(stored.map(run -> new StoredRun(live, run.first(), run.last(), true))
                        .orElse(new StoredRun(live, 0, -1, true)));
            } else {
                stored.ifPresent(runs::add);
            }
        }
        return runs;
    }

    /**
     * A piece of the intact records of a span, trimmed ones included, taken as one stream of bytes.
     *
     * @param withSpectra which sequence numbers keep their spectra
     * @return fewer bytes than the limit only at the end of the stream
     */
    public byte[] read(Span span, long offset, int limit, LongPredicate withSpectra) throws IOException {
        List<Start> starts = index().getOrDefault(span.run(), List.of());
        Chunk chunk = new Chunk(offset, limit);
        for (int i = 0; i < starts.size() && starts.get(i).sequence() <= span.last() && !chunk.isFull(); i++) {
            if (i + 1 < starts.size() && starts.get(i + 1).sequence() <= span.first()) {
                continue;
            }
            try (RecordScanner records = RecordScanner.open(starts.get(i).file())) {
                for (var slot = records.next(); slot.isPresent() && !chunk.isFull(); slot = records.next()) {
                    if (span.contains(slot.get().position())) {
                        record(records, slot.get(), withSpectra).ifPresent(chunk::add);
                    }
                }
            }
        }
        return chunk.bytes();
    }

    /**
     * A piece of the intact records that follow a position, later runs included, or of all if the archive does not reach
     * back to its run. Trimmed products are left out, since the receivers that ask this way cannot decode them.
     *
     * @return empty when nothing follows
     */
    public byte[] after(Position position, long offset) throws IOException {
        List<Path> files = ArchiveFiles.list(folder);
        int start = 0;
        for (Start each : index().getOrDefault(position.run(), List.of()).stream()
                .sorted((a, b) -> Long.compare(b.sequence(), a.sequence()))
                .toList()) {
            start = Math.max(0, files.indexOf(each.file()));
            if (each.sequence() <= position.sequence()) {
                break;
            }
        }
        Chunk chunk = new Chunk(offset, MAX_CHUNK_BYTES);
        for (int i = start; i < files.size() && !chunk.isFull(); i++) {
            try (RecordScanner records = RecordScanner.open(files.get(i))) {
                for (var slot = records.next(); slot.isPresent() && !chunk.isFull(); slot = records.next()) {
                    if (!slot.get().position().isAtOrBefore(position)) {
                        records.record(slot.get()).ifPresent(chunk::add);
                    }
                }
            }
        }
        return chunk.bytes();
    }

    private static Optional<byte[]> record(RecordScanner records, Slot slot, LongPredicate withSpectra)
            throws IOException {
        if (withSpectra.test(slot.position().sequence())) {
            return records.record(slot);
        }
        Optional<Product> product = records.product(slot);
        return product.isPresent()
                ? Optional.of(RecordCodec.encode(product.get().withoutSpectra()))
                : Optional.empty();
    }

    /** The files of each run, with runs and files oldest first. */
    private synchronized Map<Long, List<Start>> index() throws IOException {
        List<Path> files = ArchiveFiles.oneOfEachNumber(folder);
        firstOfFile.keySet().retainAll(new HashSet<>(files));
        Map<Long, List<Start>> index = new LinkedHashMap<>();
        for (Path file : files) {
            if (!firstOfFile.containsKey(file)) {
                RecordScanner.firstHeader(file).ifPresent(header -> firstOfFile.put(file, header.position()));
            }
            Position first = firstOfFile.get(file);
            if (first != null) {
                index.computeIfAbsent(first.run(), run -> new ArrayList<>()).add(new Start(file, first.sequence()));
            }
        }
        endOfRun.keySet().retainAll(index.keySet());
        return index;
    }

    /** The first and last product of a run, or empty if none can be read. A last file is scanned only if it changed. */
    private Optional<StoredRun> measure(long run, List<Start> starts) throws IOException {
        for (int i = starts.size() - 1; i >= 0; i--) {
            Path file = starts.get(i).file();
            long bytes = file.toFile().length();
            End end = endOfRun.get(run);
            if (end == null || !end.file().equals(file) || end.bytes() != bytes) {
                end = scan(run, file).map(found -> new End(file, bytes, found)).orElse(null);
            }
            if (end != null) {
                endOfRun.put(run, end);
                return Optional.of(new StoredRun(
                        end.run().origin(), starts.get(0).sequence(), end.run().last(), false));
            }
        }
        return Optional.empty();
    }

    private static Optional<StoredRun> scan(long run, Path file) throws IOException {
        Optional<Product> sample = Optional.empty();
        long last = -1;
        try (RecordScanner records = RecordScanner.open(file)) {
            for (var slot = records.next(); slot.isPresent(); slot = records.next()) {
                if (slot.get().position().run() == run) {
                    sample = sample.isPresent() ? sample : records.product(slot.get());
                    last = Math.max(last, slot.get().position().sequence());
                }
            }
        }
        return sample.isPresent()
                ? Optional.of(new StoredRun(sample.get().origin(), sample.get().sequence(), last, false))
                : Optional.empty();
    }
}
