package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * The bytes of an archive's file. A bad sector reads as zeros, so it fails a checksum like any other damage and costs
 * only the records on it. A disk that fails altogether is an error, since it may come back. One thread at a time may
 * call it.
 *
 * @param size that of the file when it was opened
 */
record FileBytes(Source source, long size, Closeable file) implements Closeable {
    /** Reads as {@link FileChannel#read(ByteBuffer, long)} does. */
    interface Source {
        int read(ByteBuffer into, long from) throws IOException;
    }

    static final FileBytes EMPTY = new FileBytes((into, from) -> -1, 0, () -> {});

    /** Linux reads a file a page at a time, so a bad sector costs this much. */
    private static final int PAGE_BYTES = 4096;

    static FileBytes open(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path);
        try {
            return new FileBytes(channel::read, channel.size(), channel);
        } catch (IOException failed) {
            channel.close();
            throw failed;
        }
    }

    /** What lies past the end of the file reads as zeros too. */
    byte[] read(long from, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        boolean ended = false;
        while (!ended && buffer.hasRemaining()) {
            long at = from + buffer.position();
            try {
                ended = source.read(buffer, at) < 0;
            } catch (IOException failed) {
                if (!isReadableAt(0) && !isReadableAt(size - 1)) {
                    throw failed;
                }
                buffer.position((int) Math.min(length, buffer.position() + PAGE_BYTES - at % PAGE_BYTES));
            }
        }
        return buffer.array();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private boolean isReadableAt(long at) {
        try {
            return source.read(ByteBuffer.allocate(1), at) > 0;
        } catch (IOException failed) {
            return false;
        }
    }
}
