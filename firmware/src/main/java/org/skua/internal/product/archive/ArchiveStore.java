package org.skua.internal.product.archive;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skua.internal.product.Outlet;
import org.skua.internal.product.Product;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;

/**
 * Stores products on the caller's thread. A fault of the disk costs the products that meet it, is counted, and ends
 * with the first product that can be stored again. One thread at a time may write; any may ask for the status.
 */
public final class ArchiveStore implements Outlet.Drain {
    /** Bounds what a power cut costs. Syncing after each product of one second would wear an SD card twice as fast. */
    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Path folder;
    private final RotatingFiles files;
    private final AtomicLong stored = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();
    private volatile Retention retention;
    private volatile Holdings holdings = Holdings.NONE;
    private volatile @Nullable String fault;
    private volatile Consumer<Position> onUnconfirmed = position -> {};
    private @Nullable FolderLock lock;
    private long syncedAtNanos = System.nanoTime();

    private ArchiveStore(Path folder, Retention retention, Path numberFile) {
        this.folder = folder;
        this.retention = retention;
        files = new RotatingFiles(folder, new Numbering(numberFile), position -> {
            lost.incrementAndGet();
            onUnconfirmed.accept(position);
        });
    }

    /** Opens a folder that keeps no reserve and trims nothing: at the quota, its oldest files are deleted. */
    public static ArchiveStore open(Path folder, long quotaBytes) {
        return open(folder, Retention.quotaOnly(quotaBytes), folder.resolve(".number"));
    }

    /**
     * Takes a folder, making it if need be. A full or failing disk is no reason to refuse: it may heal.
     *
     * @param numberFile remembers the last file's number; outside the folder, it outlasts the folder's being moved away
     * @throws InputException if another writer has the folder, or it can never be written
     */
    public static ArchiveStore open(Path folder, Retention retention, Path numberFile) {
        for (Path part = folder; part != null; part = part.getParent()) {
            if (Files.exists(part) && !Files.isDirectory(part)) {
                throw new InputException("cannot keep an archive in " + folder + ", since " + part
                        + " is a file. Choose another folder.");
            }
        }
        ArchiveStore store = new ArchiveStore(folder, retention, numberFile);
        try {
            if (!store.holdLock()) {
                throw new InputException(
                        "another Skua is writing to " + folder + ". Stop it, or give each a folder of its own.");
            }
            store.files.survey();
            store.holdings = store.files.holdings();
        } catch (AccessDeniedException denied) {
            store.close();
            throw new InputException(
                    "no permission to write to " + folder + ". Grant it, or choose another folder.", denied);
        } catch (IOException failed) {
            store.failed(failed);
        }
        return store;
    }

    /**
     * Names a listener for products that were stored, but whose sync failed. A network disk reports that it is full in
     * this way. They count as lost. The listener is called on the thread that writes.
     */
    public void onUnconfirmed(Consumer<Position> listener) {
        onUnconfirmed = listener;
    }

    /** Takes effect with the next product. */
    void setRetention(Retention changed) {
        retention = changed;
    }

    public ArchiveStatus status() {
        return new ArchiveStatus(stored.get(), lost.get(), holdings, Optional.ofNullable(fault));
    }

    @Override
    public void deliver(Product product) {
        store(product);
    }

    /** Stores a product, and tells whether it could. */
    public boolean store(Product product) {
        try {
            if (!holdLock()) {
                throw new IOException("another Skua has taken the folder");
            }
            files.append(product, retention);
        } catch (IOException failed) {
            failed(failed);
            lost.incrementAndGet();
            return false;
        } finally {
            holdings = files.holdings();
        }
        if (fault != null) {
            fault = null;
            Logger.info("the archive in {} stores products again; {} lost in all", folder, lost.get());
        }
        stored.incrementAndGet();
        return true;
    }

    /** Syncs what was stored, if that is due. */
    @Override
    public void tick() {
        if (System.nanoTime() - syncedAtNanos >= SYNC_NANOS) {
            sync();
        }
    }

    /**
     * Waits until all that was stored is on the disk, or has been reported as {@linkplain #onUnconfirmed unconfirmed}.
     *
     * @return the lowest number of a file that later products can go to
     */
    public long sync() {
        syncedAtNanos = System.nanoTime();
        try {
            files.sync();
        } catch (IOException failed) {
            failed(failed);
        }
        return files.number();
    }

    @Override
    public void close() {
        try {
            try {
                files.close();
            } finally {
                releaseLock();
            }
        } catch (IOException failed) {
            failed(failed);
        }
    }

    private boolean holdLock() throws IOException {
        if (lock == null || !lock.isInPlace()) {
            releaseLock();
            lock = FolderLock.acquire(folder).orElse(null);
        }
        return lock != null;
    }

    private void releaseLock() throws IOException {
        FolderLock held = lock;
        lock = null;
        if (held != null) {
            held.close();
        }
    }

    private void failed(IOException cause) {
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        String message = "cannot write to the archive in " + folder + ": " + reason;
        if (fault == null) {
            Logger.warn("{}. Products are not stored until that is mended.", message);
        }
        fault = message;
    }
}
