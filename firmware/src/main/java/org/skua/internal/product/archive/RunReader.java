package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.RecordScanner.Slot;

/**
 * Gives the products of one run in order and each once, however they lie in its files. It sorts the headers of one
 * window of sequence numbers at a time, so its memory does not grow with the run. One thread at a time may call it.
 */
final class RunReader implements Closeable {
    /** A file that holds products of the run, and the lowest of their numbers that no window has covered yet. */
    record Part(Path file, long sequence) {}

    private record Copy(Path file, Slot slot) {
        long sequence() {
            return slot.position().sequence();
        }
    }

    private static final int WINDOW_PRODUCTS = 8192;
    private static final int MAX_OPEN_FILES = 8;

    /** Of two copies of a product, the larger has the spectra or the flags that the other lacks. */
    private static final Comparator<Copy> FULLEST_FIRST = Comparator.comparingLong(Copy::sequence)
            .thenComparingInt(copy -> -copy.slot().header().payloadBytes());

    private final long run;
    private final Predicate<RecordHeader> wanted;
    private final Queue<Part> parts = new PriorityQueue<>(Comparator.comparingLong(Part::sequence));
    private final Queue<Copy> window = new PriorityQueue<>(FULLEST_FIRST);
    private final Map<Path, RecordScanner> open = new LinkedHashMap<>(16, 0.75f, true);
    private long lastGiven = -1;
    private long damaged;

    RunReader(long run, List<Part> parts, Predicate<RecordHeader> wanted) {
        this.run = run;
        this.parts.addAll(parts);
        this.wanted = wanted;
    }

    /** Records whose payload could not be read. */
    long damaged() {
        return damaged;
    }

    Optional<Product> next() throws IOException {
        while (!window.isEmpty() || !parts.isEmpty()) {
            if (window.isEmpty()) {
                fillWindow();
                continue;
            }
            Copy copy = window.remove();
            Optional<Product> product = copy.sequence() > lastGiven ? read(copy) : Optional.empty();
            if (product.isPresent()) {
                lastGiven = copy.sequence();
                return product;
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        for (RecordScanner records : open.values()) {
            records.close();
        }
        open.clear();
    }

    private void fillWindow() throws IOException {
        close(); // A file that is being written has grown since it was opened.
        long first = parts.element().sequence();
        List<Part> later = new ArrayList<>();
        while (!parts.isEmpty() && parts.element().sequence() - first < WINDOW_PRODUCTS) {
            Path file = parts.remove().file();
            long beyond = Long.MAX_VALUE;
            RecordScanner records = scannerOf(file);
            for (var slot = records.next(); slot.isPresent(); slot = records.next()) {
                Position position = slot.get().position();
                if (position.run() != run
                        || position.sequence() < first
                        || !wanted.test(slot.get().header())) {
                    continue;
                }
                if (position.sequence() - first < WINDOW_PRODUCTS) {
                    window.add(new Copy(file, slot.get()));
                } else {
                    beyond = Math.min(beyond, position.sequence());
                }
            }
            if (beyond != Long.MAX_VALUE) {
                later.add(new Part(file, beyond));
            }
        }
        parts.addAll(later);
    }

    private Optional<Product> read(Copy copy) throws IOException {
        Optional<Product> product = scannerOf(copy.file()).product(copy.slot());
        if (product.isPresent()) {
            return product;
        }
        if (ArchiveFiles.isOurs(copy.file())) {
            damaged++;
            return Optional.empty();
        }
        // The quota took the file after its headers were read. Its trimmed form has the product at another place.
        try (RecordScanner records = RecordScanner.open(copy.file())) {
            for (var slot = records.next(); slot.isPresent(); slot = records.next()) {
                if (slot.get().position().equals(copy.slot().position())) {
                    return records.product(slot.get());
                }
            }
        }
        return Optional.empty();
    }

    private RecordScanner scannerOf(Path file) throws IOException {
        RecordScanner records = open.get(file);
        if (records == null) {
            if (open.size() == MAX_OPEN_FILES) {
                Iterator<RecordScanner> stalest = open.values().iterator();
                stalest.next().close();
                stalest.remove();
            }
            records = RecordScanner.open(file);
            open.put(file, records);
        }
        return records;
    }
}
