package org.skua.internal.product.archive;

import java.nio.file.Path;
import java.time.Duration;
import org.skua.internal.product.Outlet;
import org.skua.internal.product.Product;

/** An {@link ArchiveStore} on a thread of its own, so that a slow disk holds up nobody. Any thread may call it. */
public final class ArchiveWriter implements AutoCloseable {
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(30);

    private final ArchiveStore store;
    private final Outlet outlet;

    private ArchiveWriter(ArchiveStore store) {
        this.store = store;
        outlet = new Outlet("archive", Outlet.LARGE_BYTES, store);
    }

    /** Opens a folder as {@link ArchiveStore#open(Path, long)} does, and starts the thread. */
    public static ArchiveWriter open(Path folder, long quotaBytes) {
        return start(ArchiveStore.open(folder, quotaBytes));
    }

    /** Opens the archive under an instrument's {@code storage.directory}, and starts the thread. */
    public static ArchiveWriter inStorage(Path storage, Retention retention) {
        return start(ArchiveStore.open(folderIn(storage), retention, storage.resolve(".archive.number")));
    }

    static Path folderIn(Path storage) {
        return storage.resolve("archive");
    }

    private static ArchiveWriter start(ArchiveStore store) {
        ArchiveWriter writer = new ArchiveWriter(store);
        writer.outlet.start();
        return writer;
    }

    /** Never waits: a product that finds the queue full is counted as lost. */
    public void offer(Product product) {
        outlet.offer(product);
    }

    /** Waits for room in the queue. */
    public void put(Product product) {
        outlet.put(product);
    }

    /** Takes effect with the next product. */
    public void setRetention(Retention retention) {
        store.setRetention(retention);
    }

    public ArchiveStatus status() {
        ArchiveStatus status = store.status();
        return new ArchiveStatus(
                status.productsStored(), status.productsLost() + outlet.dropped(), status.holdings(), status.fault());
    }

    /** Stores and syncs what is queued, and releases the folder. */
    @Override
    public void close() {
        outlet.close(CLOSE_PATIENCE);
    }
}
