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

    /** Opens a folder as {@link ArchiveStore#open} does, and starts the thread. */
    public static ArchiveWriter open(Path folder, long quotaBytes) {
        ArchiveWriter writer = new ArchiveWriter(ArchiveStore.open(folder, quotaBytes));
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
    public void setQuotaBytes(long bytes) {
        store.setQuotaBytes(bytes);
    }

    public ArchiveStatus status() {
        ArchiveStatus status = store.status();
        return new ArchiveStatus(
                status.productsStored(),
                status.productsLost() + outlet.dropped(),
                status.storedBytes(),
                status.fault());
    }

    /** Stores and syncs what is queued, and releases the folder. */
    @Override
    public void close() {
        outlet.close(CLOSE_PATIENCE);
    }
}
