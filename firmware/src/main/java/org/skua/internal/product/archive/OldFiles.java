package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The finished files of an archive. It makes room by giving up the oldest in two stages: a whole file is trimmed to its
 * events and counters, and a trimmed file is deleted. One thread at a time may call it.
 */
final class OldFiles implements Closeable {
    private record SizedFile(Path path, long bytes) {}

    /** Files of one kind, oldest first. */
    private static final class FileQueue {
        private final Deque<SizedFile> files = new ArrayDeque<>();
        private long bytes;

        void add(Path path, long size) {
            files.add(new SizedFile(path, size));
            bytes += size;
        }

        SizedFile take() {
            bytes -= files.element().bytes();
            return files.remove();
        }

        void clear() {
            files.clear();
            bytes = 0;
        }

        Optional<Path> oldest() {
            return Optional.ofNullable(files.peek()).map(SizedFile::path);
        }
    }

    /** Old products trimmed for each new one stored. At this rate a file is done long before its room is needed. */
    private static final int TRIMS_A_PRODUCT = 4;

    private static final long MAX_BURST_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Path folder;
    private final FileQueue whole = new FileQueue();
    private final FileQueue trimmed = new FileQueue();
    private @Nullable Trimming trimming;
    private long lastShrinkNanos = System.nanoTime();
    private long productsTrimmed;
    private long productsDeleted;
    private long bytesDeleted;

    OldFiles(Path folder) {
        this.folder = folder;
    }

    long bytes() {
        return whole.bytes + trimmed.bytes + (trimming == null ? 0 : trimming.bytes());
    }

    Optional<Path> oldestWhole() {
        return whole.oldest();
    }

    Optional<Path> oldest() {
        return trimmed.oldest().or(whole::oldest);
    }

    long productsTrimmed() {
        return productsTrimmed;
    }

    long productsDeleted() {
        return productsDeleted;
    }

    long bytesDeleted() {
        return bytesDeleted;
    }

    /** Replaces the list of files, and drops a trimming whose source is no longer the oldest. */
    void survey(List<Path> files) throws IOException {
        whole.clear();
        trimmed.clear();
        for (Path path : files) {
            try {
                (ArchiveFiles.isTrimmed(path) ? trimmed : whole).add(path, Files.size(path));
            } catch (NoSuchFileException justDeleted) {
                // It takes no room, then.
            }
        }
        if (trimming == null || !whole.oldest().equals(Optional.of(trimming.source()))) {
            close();
            Files.deleteIfExists(Trimming.draftIn(folder));
        }
    }

    /**
     * Trims and deletes toward a limit. Usually it trims a few products and returns. Far over the limit, as when a
     * quota was lowered, it trims for as long as has passed since the last call, and a second at most. Storing then
     * gets half of the time, and meeting the limit takes many calls.
     *
     * @param headroomBytes how far below the limit trimming begins
     * @param eventsBytes what trimmed files may hold when room is short; 0 to delete files without trimming them
     */
    void shrink(long limitBytes, long headroomBytes, long eventsBytes) throws IOException {
        long startNanos = System.nanoTime();
        long burstNanos = Math.min(MAX_BURST_NANOS, startNanos - lastShrinkNanos);
        int trims = 0;
        while (bytes() > limitBytes - headroomBytes || trimming != null) {
            boolean over = bytes() > limitBytes;
            if (eventsBytes == 0 || trimmed.bytes > eventsBytes || whole.files.isEmpty()) {
                if (!(over || trimmed.bytes > eventsBytes) || !deleteOldest()) {
                    break;
                }
            } else if (trims++ < TRIMS_A_PRODUCT || (over && System.nanoTime() - startNanos < burstNanos)) {
                trim();
            } else {
                break;
            }
        }
        lastShrinkNanos = System.nanoTime();
    }

    /** Deletes the oldest file, whole or trimmed, and tells whether there was one. */
    boolean deleteOldest() throws IOException {
        return deleteOldestOf(trimmed.files.isEmpty() ? whole : trimmed);
    }

    private boolean deleteOldestOf(FileQueue queue) throws IOException {
        if (queue.files.isEmpty()) {
            return false;
        }
        if (queue.equals(whole)) {
            close();
        }
        Path path = queue.files.element().path();
        long products = count(path);
        if (Files.deleteIfExists(path)) {
            productsDeleted += products;
            freed(queue.files.element().bytes());
        }
        queue.take();
        return true;
    }

    /** Gives up a trimming that is under way. */
    @Override
    public void close() throws IOException {
        Trimming open = trimming;
        trimming = null;
        if (open != null) {
            open.close();
        }
    }

    private void trim() throws IOException {
        try {
            Trimming job = trimming == null
                    ? new Trimming(folder, whole.files.element().path())
                    : trimming;
            trimming = job;
            if (!job.step()) {
                Path copy = job.finish();
                Files.deleteIfExists(job.source());
                close();
                trimmed.add(copy, job.bytes());
                productsTrimmed += job.products();
                freed(Math.max(0, whole.take().bytes() - job.bytes()));
            }
        } catch (IOException failed) {
            Logger.debug(failed, "cannot trim a file of {}", folder);
            close();
            // With no room for the copy, the oldest file makes some. With room, the fault lies in this file, and
            // deleting
            // older ones would not help.
            if (folder.toFile().getUsableSpace() > whole.files.element().bytes() + RotatingFiles.SLACK_BYTES) {
                deleteOldestOf(whole);
            } else {
                deleteOldest();
            }
        }
    }

    private void freed(long bytes) {
        if (bytesDeleted == 0 && bytes > 0) {
            Logger.info("the archive in {} has filled its quota or its disk, and gives up its oldest data", folder);
        }
        bytesDeleted += bytes;
    }

    /** A file that cannot be read must still be able to go. */
    private static long count(Path file) {
        long products = 0;
        try (RecordScanner records = RecordScanner.open(file)) {
            while (records.next().isPresent()) {
                products++;
            }
        } catch (IOException unreadable) {
            Logger.debug(unreadable, "cannot count the products of {}", file);
        }
        return products;
    }
}
