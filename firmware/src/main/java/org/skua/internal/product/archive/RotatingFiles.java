package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Appends records to the numbered files of a folder, within a quota. It never writes to a file that it did not make, so
 * what a kill has torn stays at the end of its own file. After a failure it can be called again. One thread at a time
 * may call it.
 */
final class RotatingFiles implements Closeable {
    private record Finished(Path path, long bytes) {}

    private static final long MAX_FILE_BYTES = 16 << 20;

    /** The quota gives up one file at a time, so this many keep the archive at seven eighths of it or more. */
    private static final int MIN_FILES = 8;

    private final Path folder;
    private final Queue<Finished> finished = new ArrayDeque<>();
    private @Nullable FileChannel file;
    private long number;
    private long fileBytes;
    private long finishedBytes;
    private boolean unsynced;

    RotatingFiles(Path folder) {
        this.folder = folder;
    }

    long bytes() {
        return finishedBytes + fileBytes;
    }

    /** Stores all of a record or none of it. */
    void append(byte[] record, long quotaBytes) throws IOException {
        if (record.length > quotaBytes) {
            throw new IOException("one product takes " + record.length + " bytes, which is more than the quota");
        }
        long fileLimit = Math.min(MAX_FILE_BYTES, quotaBytes / MIN_FILES);
        boolean deleted = file != null && !Files.exists(ArchiveFiles.path(folder, number));
        if (deleted || (fileBytes > 0 && fileBytes + record.length > fileLimit)) {
            close();
        }
        if (file == null) {
            survey();
        }
        // Room is made first, since on a full disk even an empty file may be refused.
        while (bytes() + record.length > quotaBytes && !finished.isEmpty()) {
            Files.deleteIfExists(finished.element().path());
            finishedBytes -= finished.remove().bytes();
        }
        write(file == null ? create() : file, record);
    }

    /** Waits until all that was appended is on the disk. */
    void sync() throws IOException {
        if (file != null && unsynced) {
            unsynced = false;
            file.force(false);
        }
    }

    /** Takes stock of the folder, from which an operator may have deleted files. No file may be open. */
    void survey() throws IOException {
        finished.clear();
        finishedBytes = 0;
        for (Path path : ArchiveFiles.list(folder)) {
            number = Math.max(number, ArchiveFiles.number(path));
            try {
                long bytes = Files.size(path);
                finished.add(new Finished(path, bytes));
                finishedBytes += bytes;
            } catch (NoSuchFileException justDeleted) {
                // It takes no room, then.
            }
        }
    }

    /** Ends the current file; the next record starts another. */
    @Override
    public void close() throws IOException {
        try (FileChannel ending = file) {
            if (ending != null && fileBytes == 0) {
                Files.deleteIfExists(ArchiveFiles.path(folder, number));
            }
            sync();
        } finally {
            file = null;
            finishedBytes += fileBytes;
            fileBytes = 0;
        }
    }

    private FileChannel create() throws IOException {
        FileChannel created = FileChannel.open(
                ArchiveFiles.path(folder, ++number), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        file = created;
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        } catch (IOException notOnThisSystem) {
            // Some file systems cannot sync a folder; the name then reaches the disk with the file's first sync.
        }
        return created;
    }

    private void write(FileChannel channel, byte[] record) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(record);
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, fileBytes + bytes.position());
            }
        } catch (IOException failed) {
            try {
                channel.truncate(fileBytes);
            } catch (IOException broken) {
                failed.addSuppressed(broken);
                close();
            }
            throw failed;
        }
        fileBytes += record.length;
        unsynced = true;
    }
}
