package org.skua.internal.product.archive;

import java.io.ByteArrayOutputStream;

/**
 * Collects one piece of a stream of records: it skips {@code offset} bytes, and keeps up to {@code limit}. One thread
 * at a time may call it.
 */
final class Chunk {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final int limit;
    private long toSkip;

    Chunk(long offset, int limit) {
        this.limit = limit;
        toSkip = Math.max(0, offset);
    }

    boolean isFull() {
        return bytes.size() >= limit;
    }

    void add(byte[] record) {
        int skipped = (int) Math.min(toSkip, record.length);
        toSkip -= skipped;
        bytes.write(record, skipped, Math.min(record.length - skipped, limit - bytes.size()));
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }
}
