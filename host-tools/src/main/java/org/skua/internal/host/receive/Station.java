package org.skua.internal.host.receive;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.BooleanSupplier;
import org.skua.internal.product.Outlet;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.ArchiveReader;
import org.skua.internal.product.archive.ArchiveStatus;
import org.skua.internal.product.archive.ArchiveStore;
import org.skua.internal.product.archive.Position;
import org.tinylog.Logger;

/**
 * One instrument's archive on the host. A gap is filled before the product that showed it is stored, so the archive
 * stays in order; live products wait in the queue meanwhile, and any that overflow it are the next gap. Any thread may
 * call it.
 */
final class Station {
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(30);

    private final String name;
    private final Path folder;
    private final ArchiveStore store;
    private final GapFiller filler;
    private final Tally tally = new Tally();
    private final Outlet outlet;

    /** Opens the folder as {@link ArchiveStore#open} does, and starts the thread. */
    Station(String name, ReceiverOptions options, BooleanSupplier stopping) {
        this.name = name;
        folder = options.out().resolve(name);
        store = ArchiveStore.open(folder, options.quotaBytes());
        filler = new GapFiller(name, options.fetchFrom(), stopping);
        outlet = new Outlet(name, Outlet.SMALL_BYTES, new Keeper());
        outlet.start();
    }

    void offer(Product product) {
        outlet.offer(product);
    }

    /** Whether the disk has refused any product. */
    boolean hasLostProducts() {
        return store.status().productsLost() > 0;
    }

    String describe() {
        ArchiveStatus status = store.status();
        return name + ": " + tally.describe(status.productsLost());
    }

    void close() {
        outlet.close(CLOSE_PATIENCE);
    }

    /** The part that only the station's thread touches. */
    private final class Keeper implements Outlet.Drain {
        private final Continuity continuity = new Continuity();
        private boolean resumed;

        @Override
        public void deliver(Product live) {
            resume();
            Position position = Position.of(live);
            if (continuity.isStraggler(position)) {
                tally.straggler();
                return;
            }
            continuity.gapStart(position).ifPresent(start -> filler.fill(start, live, this::keepFetched));
            keep(live, false);
        }

        @Override
        public void tick() {
            store.tick();
        }

        @Override
        public void close() {
            store.close();
        }

        /** What was sent since an earlier receiver stopped is a gap like any other. */
        private void resume() {
            if (!resumed) {
                resumed = true;
                try {
                    ArchiveReader.lastPosition(folder).ifPresent(continuity::advanceTo);
                } catch (IOException unreadable) {
                    Logger.warn("{}: cannot tell where its archive ends: {}", name, unreadable.getMessage());
                }
            }
        }

        private void keepFetched(Product product) {
            if (!continuity.hasPassed(Position.of(product))) {
                keep(product, true);
                store.tick();
            }
        }

        private void keep(Product product, boolean fetched) {
            Position position = Position.of(product);
            long missing = continuity.missingBefore(position);
            if (missing > 0) {
                tally.gap(missing);
                Logger.warn(
                        "{}: gap of {} products before number {}{}",
                        name,
                        missing,
                        product.sequence(),
                        product.start()
                                .map(time -> " at " + time.truncatedTo(ChronoUnit.MILLIS))
                                .orElse(""));
            }
            continuity.advanceTo(position);
            if (store.store(product)) {
                tally.stored(product, fetched);
            }
        }
    }
}
