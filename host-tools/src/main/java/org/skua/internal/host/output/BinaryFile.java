package org.skua.internal.host.output;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A new little-endian file that grows through a buffer, and can be read back and patched. For one thread. */
public final class BinaryFile implements Closeable {
    private static final int BUFFER_BYTES = 1 << 17;

    private final FileChannel channel;
    private ByteBuffer buffer = allocate(BUFFER_BYTES);

    public BinaryFile(Path path) throws IOException {
        channel = FileChannel.open(path, CREATE_NEW, READ, WRITE);
    }

    public static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /**
     * Returns the buffer, with room for {@code bytes}. Whatever the caller puts in it is appended to the file. Do not
     * keep it across calls.
     */
    public ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
            if (buffer.capacity() < bytes) {
                buffer = allocate(bytes);
            }
        }
        return buffer;
    }

    public void append(float[] values) throws IOException {
        int bytes = Float.BYTES * values.length;
        room(bytes).asFloatBuffer().put(values);
        buffer.position(buffer.position() + bytes);
    }

    public void append(double[] values) throws IOException {
        int bytes = Double.BYTES * values.length;
        room(bytes).asDoubleBuffer().put(values);
        buffer.position(buffer.position() + bytes);
    }

    public void append(long[] values) throws IOException {
        int bytes = Long.BYTES * values.length;
        room(bytes).asLongBuffer().put(values);
        buffer.position(buffer.position() + bytes);
    }

    /** Appends all that another file holds. */
    public void append(BinaryFile other) throws IOException {
        flush();
        other.flush();
        for (long done = 0, size = other.channel.size(); done < size; ) {
            done += other.channel.transferTo(done, size - done, channel);
        }
    }

    /** Replaces bytes that were appended before. */
    public void patch(long position, byte[] bytes) throws IOException {
        flush();
        ByteBuffer source = ByteBuffer.wrap(bytes);
        while (source.hasRemaining()) {
            channel.write(source, position + source.position());
        }
    }

    /** Reads back so many bytes, and gives the buffer ready to be read. */
    public ByteBuffer read(long position, int bytes, ByteBuffer into) throws IOException {
        flush();
        into.clear().limit(bytes);
        while (into.hasRemaining()) {
            if (channel.read(into, position + into.position()) < 0) {
                throw new EOFException("a scratch file in the output folder was cut short");
            }
        }
        return into.flip();
    }

    /** Hands all that was appended to the operating system. */
    public void flush() throws IOException {
        buffer.flip();
        try {
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
        } catch (IOException full) {
            throw new IOException(
                    "cannot write the results (" + full.getMessage() + "). Make room, or give another --out.", full);
        } finally {
            buffer.clear();
        }
    }

    /** Drops what was not flushed. */
    @Override
    public void close() throws IOException {
        channel.close();
    }
}
