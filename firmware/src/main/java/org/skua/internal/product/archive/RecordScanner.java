package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Walks the records of some files, and finds the next sound header after any damage. It reads a payload only when
 * asked. A writer may be at work on the same files. One thread at a time may call it.
 */
final class RecordScanner implements Closeable {
    private static final int SEARCH_BYTES = 16 << 10;

    private final Iterator<Path> files;
    private final byte[] window = new byte[SEARCH_BYTES];
    private @Nullable FileChannel file;
    private long headerAt;
    private long expectedAt;
    private boolean inDamage;
    private long damaged;

    RecordScanner(List<Path> files) {
        this.files = files.iterator();
    }

    /** Damaged stretches so far. An unfinished record at the very end is not one: it may be being written. */
    long damaged() {
        return damaged;
    }

    Optional<RecordHeader> next() throws IOException {
        while (file != null || openNextFile()) {
            Optional<RecordHeader> header = nextInFile();
            if (header.isPresent()) {
                inDamage = false;
                expectedAt = headerAt + header.get().recordBytes();
                return header;
            }
            close();
        }
        return Optional.empty();
    }

    /** The whole record whose header was given last, if it is intact. */
    Optional<byte[]> record(RecordHeader header) throws IOException {
        if (expectedAt <= size()) {
            byte[] record = new byte[header.recordBytes()];
            if (read(record, record.length, headerAt) == record.length && header.vouchesFor(record)) {
                return Optional.of(record);
            }
            noteDamage();
        }
        // Bytes may be missing from the middle, so the next header need not be where this one says.
        expectedAt = Long.MAX_VALUE;
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        FileChannel open = file;
        file = null;
        if (open != null) {
            open.close();
        }
    }

    private Optional<RecordHeader> nextInFile() throws IOException {
        long size = size();
        if (expectedAt == size) {
            return Optional.empty();
        }
        boolean roomForHeader = expectedAt <= size - RecordHeader.BYTES;
        if (roomForHeader) {
            Optional<RecordHeader> header = RecordHeader.parse(window, 0, read(window, RecordHeader.BYTES, expectedAt));
            if (header.isPresent()) {
                headerAt = expectedAt;
                return header;
            }
        }
        Optional<RecordHeader> found = search(headerAt + 1, size);
        if (roomForHeader || found.isPresent() || files.hasNext()) {
            noteDamage();
        }
        return found;
    }

    private Optional<RecordHeader> search(long from, long size) throws IOException {
        // Windows overlap, so that a header which straddles two is seen whole.
        for (long at = from; at < size; at += SEARCH_BYTES - RecordHeader.BYTES) {
            int length = read(window, (int) Math.min(SEARCH_BYTES, size - at), at);
            for (int i = 0; i < length; i++) {
                if (window[i] == RecordHeader.MAGIC >> 24) {
                    Optional<RecordHeader> header = RecordHeader.parse(window, i, length);
                    if (header.isPresent()) {
                        headerAt = at + i;
                        return header;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private void noteDamage() {
        damaged += inDamage ? 0 : 1;
        inDamage = true;
    }

    private boolean openNextFile() throws IOException {
        while (files.hasNext()) {
            try {
                file = FileChannel.open(files.next());
            } catch (NoSuchFileException takenByTheQuota) {
                continue;
            }
            headerAt = -1;
            expectedAt = 0;
            inDamage = false;
            return true;
        }
        return false;
    }

    private long size() throws IOException {
        return file == null ? 0 : file.size();
    }

    private int read(byte[] into, int length, long at) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(into, 0, length);
        int count = 0;
        while (file != null && count >= 0 && buffer.hasRemaining()) {
            count = file.read(buffer, at + buffer.position());
        }
        return buffer.position();
    }
}
