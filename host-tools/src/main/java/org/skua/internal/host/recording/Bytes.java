package org.skua.internal.host.recording;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** The bytes of a file or a pipe, by position. */
sealed interface Bytes extends Closeable permits FileBytes, PipeBytes {
    /**
     * Stands for a size that is not known yet, such as a pipe's. Eight times this still fits a long, so bits can be
     * counted.
     */
    long ENDLESS = 1L << 59;

    long size();

    /**
     * Fills an array from index 0, and returns the count of bytes. That is below {@code length} only where the input
     * ends.
     */
    int read(long position, byte[] into, int length) throws IOException;

    /** These bytes as a file that can be read in any order; a pipe is first copied to a temporary one. */
    FileBytes seekable() throws IOException;

    /** Empty for a pipe. */
    default Optional<FileBytes> file() {
        return this instanceof FileBytes file ? Optional.of(file) : Optional.empty();
    }

    /** A little-endian copy of a few bytes; its limit tells how many there were. */
    default ByteBuffer peek(long position, int length) throws IOException {
        byte[] copy = new byte[length];
        return ByteBuffer.wrap(copy, 0, read(position, copy, length)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A range of the bytes as an input stream, which need not be closed. */
    default InputStream stream(long position, long length) {
        return new InputStream() {
            private final byte[] chunk = new byte[1 << 16];
            private long done;

            @Override
            public int read() throws IOException {
                return read(chunk, 0, 1) < 0 ? -1 : chunk[0] & 0xFF;
            }

            @Override
            public int read(byte[] into, int offset, int wanted) throws IOException {
                int count = (int) Math.min(Math.min(wanted, chunk.length), length - done);
                int got = Bytes.this.read(position + done, chunk, count);
                System.arraycopy(chunk, 0, into, offset, got);
                done += got;
                return got == 0 && wanted > 0 ? -1 : got;
            }
        };
    }
}
