package org.skua.internal.host.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skua.internal.support.TextFiles;

/** A regular file, at the size it had when it was opened. */
final class FileBytes implements Bytes {
    private final FileChannel channel;
    private final @Nullable Path path;
    private final long size;
    private long reads;

    private FileBytes(FileChannel channel, @Nullable Path path) throws IOException {
        this.channel = channel;
        this.path = path;
        this.size = channel.size();
    }

    static FileBytes open(Path path) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw new IOException("not a regular file");
            }
            return new FileBytes(FileChannel.open(path), path);
        } catch (IOException problem) {
            throw TextFiles.unreadable(path, problem);
        }
    }

    /** Copies a stream to a temporary file, which goes when it is closed or the process ends. */
    static FileBytes spool(InputStream from) throws IOException {
        Path path = Files.createTempFile("skua", null);
        FileChannel channel = FileChannel.open(
                path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        try {
            from.transferTo(Channels.newOutputStream(channel));
            return new FileBytes(channel, null);
        } catch (IOException | RuntimeException problem) {
            channel.close();
            throw problem;
        }
    }

    /** Empty for a temporary file. */
    Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    /** The count of reads so far. {@link RunSource} uses it to give up a walk over the headers that takes too long. */
    long reads() {
        return reads;
    }

    FileChannel channel() {
        return channel;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int read(long position, byte[] into, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(into, 0, (int) Math.max(0, Math.min(length, size - position)));
        reads++;
        int got = 0;
        while (buffer.hasRemaining() && got >= 0) {
            got = channel.read(buffer, position + buffer.position());
        }
        return buffer.position();
    }

    @Override
    public FileBytes seekable() {
        return this;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
