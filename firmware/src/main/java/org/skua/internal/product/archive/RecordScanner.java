package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.skua.internal.product.Product;

/**
 * Walks the records of one file, up to the size that it had when opened, so a writer may be appending to it. After
 * damage it searches for the next sound header. It reads a payload only when asked, or when no header follows it. One
 * thread at a time may call it.
 */
final class RecordScanner implements Closeable {
    /**
     * A record's header and its place in the file.
     *
     * @param at its offset
     * @param keyAt the offset of the record whose items are its zlib dictionary; equal to {@code at} if it needs none
     */
    record Slot(RecordHeader header, long at, long keyAt) {
        Position position() {
            return header.position();
        }
    }

    private static final int SEARCH_BYTES = 16 << 10;

    private final FileBytes file;
    private final boolean trimmed;
    private final long size;
    private long at;
    private Optional<RecordHeader> upcoming = Optional.empty();
    private long keyAt = -1;
    private long dictionaryAt = -1;
    private byte[] dictionary = new byte[0];
    private boolean inDamage;
    private long damaged;
    private boolean torn;

    RecordScanner(FileBytes file, boolean trimmed) {
        this.file = file;
        this.trimmed = trimmed;
        size = file.size();
    }

    /** A file that has been trimmed since it was listed is read under its new name, and one that has gone is empty. */
    static RecordScanner open(Path listed) throws IOException {
        for (Path path : List.of(listed, ArchiveFiles.trimmed(listed))) {
            try {
                return new RecordScanner(FileBytes.open(path), ArchiveFiles.isTrimmed(path));
            } catch (NoSuchFileException givenUp) {
                // The quota has taken it.
            }
        }
        return new RecordScanner(FileBytes.EMPTY, false);
    }

    static Optional<RecordHeader> firstHeader(Path file) throws IOException {
        try (RecordScanner records = open(file)) {
            return records.next().map(Slot::header);
        }
    }

    /** Damaged stretches that the walk has passed over. A damaged payload shows only when it is read. */
    long damaged() {
        return damaged;
    }

    /** Whether the walk ended in an unfinished record: one that is being written, or that a kill cut short. */
    boolean isTorn() {
        return torn;
    }

    Optional<Slot> next() throws IOException {
        while (at < size) {
            Optional<RecordHeader> header = upcoming.isPresent() ? upcoming : headerAt(at);
            long end = at + header.map(RecordHeader::recordBytes).orElse(RecordHeader.BYTES);
            upcoming = header.isPresent() ? headerAt(end) : Optional.empty();
            // Bytes may be missing from the middle of a record, and then the next header is not where this one says.
            if (header.isPresent()
                    && (end == size
                            || upcoming.isPresent()
                            || stored(header.get(), at).isPresent())) {
                Slot slot = slot(header.get());
                at = end;
                inDamage = false;
                return Optional.of(slot);
            }
            at = search(at + 1);
            torn = at == size && end > size;
            damaged += torn || inDamage ? 0 : 1;
            inDamage = true;
        }
        return Optional.empty();
    }

    boolean isIntact(Slot slot) throws IOException {
        return stored(slot.header(), slot.at()).isPresent();
    }

    /** The record in a form that stands alone; empty if it is damaged. */
    Optional<byte[]> record(Slot slot) throws IOException {
        if (slot.keyAt() == slot.at()) {
            return stored(slot.header(), slot.at());
        }
        Optional<Product> product = product(slot);
        return product.isPresent() ? Optional.of(RecordCodec.encode(product.get())) : Optional.empty();
    }

    /** Empty if the record is damaged. */
    Optional<Product> product(Slot slot) throws IOException {
        Optional<byte[]> record = stored(slot.header(), slot.at());
        try {
            byte[] shared = slot.keyAt() == slot.at() ? new byte[0] : dictionaryOf(slot.keyAt());
            return record.map(bytes -> RecordCodec.decode(slot.header(), bytes, shared));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private Slot slot(RecordHeader header) throws IOException {
        if (!trimmed) {
            return new Slot(header, at, at);
        }
        if (RecordCodec.needsDictionary(file.read(at, RecordCodec.PREFIX_BYTES))
                || stored(header, at).isEmpty()) {
            return new Slot(header, at, keyAt);
        }
        keyAt = at;
        return new Slot(header, at, at);
    }

    private byte[] dictionaryOf(long key) throws IOException {
        if (key != dictionaryAt) {
            Optional<RecordHeader> header = headerAt(key);
            Optional<byte[]> record = header.isPresent() ? stored(header.get(), key) : Optional.empty();
            dictionary = record.map(RecordCodec::dictionaryOf).orElse(new byte[0]);
            dictionaryAt = key;
        }
        return dictionary;
    }

    private Optional<byte[]> stored(RecordHeader header, long from) throws IOException {
        return from + header.recordBytes() > size
                ? Optional.empty()
                : Optional.of(file.read(from, header.recordBytes())).filter(header::vouchesFor);
    }

    private Optional<RecordHeader> headerAt(long from) throws IOException {
        return from < 0 || from > size - RecordHeader.BYTES
                ? Optional.empty()
                : RecordHeader.parse(file.read(from, RecordHeader.BYTES), 0, RecordHeader.BYTES);
    }

    /** Where the next sound header is, or else the end. */
    private long search(long from) throws IOException {
        // Windows overlap, so that a header which straddles two is seen whole.
        for (long start = from; start < size; start += SEARCH_BYTES - RecordHeader.BYTES) {
            byte[] window = file.read(start, (int) Math.min(SEARCH_BYTES, size - start));
            for (int i = 0; i < window.length; i++) {
                if (window[i] == RecordHeader.MAGIC >> 24
                        && RecordHeader.parse(window, i, window.length).isPresent()) {
                    return start + i;
                }
            }
        }
        return size;
    }
}
