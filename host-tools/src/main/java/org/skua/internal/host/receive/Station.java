package org.skua.internal.host.receive;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Outlet;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.ArchiveReader;
import org.skua.internal.product.archive.ArchiveStore;
import org.skua.internal.product.archive.Position;
import org.skua.internal.product.archive.Retention;
import org.skua.internal.product.archive.RunOrder;
import org.tinylog.Logger;

/**
 * One instrument's archive on the host, with the {@link Ledger} of what it lacks. Products are stored in the order in
 * which they come, from the stream or from a {@link Fetcher}, and each only once; readers sort them.
 *
 * <p>Any thread may call it. The methods that write hold its lock while they use the disk. Those that report do not
 * take the lock, so a slow disk holds up neither the socket nor the metrics.
 */
final class Station {
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(30);

    /** How often the ledger is saved. A kill loses nothing, since the next receiver reads what was stored since. */
    private static final long SAVE_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** A long ledger takes long to write, so each gap puts the next save off by this much. */
    private static final long SAVE_NANOS_A_GAP = TimeUnit.MILLISECONDS.toNanos(3);

    private final Origin origin;
    private final String name;
    private final Path folder;
    private final ArchiveStore store;
    private final Ledger ledger;
    private final long firstUnreadFile;
    private final StreamActivity activity;
    private final Tally tally = new Tally();
    private final Outlet outlet;
    private volatile long heardMillis;
    private volatile boolean superseded;
    private boolean caughtUp;
    private boolean closed;
    private @Nullable SavedLedger saved;
    private long saveDueNanos = System.nanoTime();

    /** Opens the folder as {@link ArchiveStore#open} does, and starts the thread. */
    Station(Origin origin, Path out, Retention retention) {
        this.origin = origin;
        name = FolderName.of(origin);
        folder = out.resolve(name);
        store = ArchiveStore.open(folder, retention, out.resolve("." + name + ".number"));
        Optional<SavedLedger> earlier = SavedLedger.read(folder);
        ledger = new Ledger(name, earlier.map(SavedLedger::runs).orElse(List.of()), System::currentTimeMillis);
        store.onUnconfirmed(ledger::release);
        firstUnreadFile = earlier.map(SavedLedger::nextFile).orElse(0L);
        heardMillis = earlier.map(SavedLedger::heardMillis).orElseGet(this::lastWriteMillis);
        superseded = earlier.map(SavedLedger::superseded).orElse(false);
        activity = new StreamActivity(name, System::nanoTime);
        outlet = new Outlet(name, Outlet.SMALL_BYTES, new Worker());
        outlet.start();
    }

    /** The instrument's name and id. The run in it means nothing. */
    Origin origin() {
        return origin;
    }

    Ledger ledger() {
        return ledger;
    }

    StreamActivity activity() {
        return activity;
    }

    Tally tally() {
        return tally;
    }

    /** Times that the disk refused a product. */
    long refused() {
        return store.status().productsLost();
    }

    long storedBytes() {
        return store.status().storedBytes();
    }

    /** The time since the instrument's newest product came, in the stream or fetched. */
    double ageSeconds() {
        return Math.max(0, System.currentTimeMillis() - heardMillis) / 1e3;
    }

    /** Whether the instrument goes on under another name or id, so that nothing more is expected here. */
    boolean isSuperseded() {
        return superseded;
    }

    void setSuperseded(boolean superseded) {
        this.superseded = superseded;
    }

    /** Takes a product of the stream. Never waits. */
    void offer(Product product) {
        activity.note(product);
        hear();
        outlet.offer(product);
    }

    /**
     * Stores a product that was fetched, and tells whether the host has it now.
     *
     * @param live whether its run is still going on
     */
    boolean keepFetched(Product product, boolean live) {
        if (live && ledger.holdsNoneAfter(Position.of(product))) {
            hear();
        }
        return keep(product, true);
    }

    /**
     * Notes the order of runs that an instrument has listed, and saves it at once: a reader needs it as soon as an
     * earlier run is stored after a later one.
     */
    synchronized void order(List<Long> oldestFirst) {
        catchUp();
        if (ledger.order(oldestFirst)) {
            save();
        }
    }

    /** Whether the disk has refused a product, and some are still missing. */
    boolean hasLostProducts() {
        Ledger.Balance balance = ledger.balance();
        return refused() > 0 && balance.missingProducts() + balance.abandonedProducts() > 0;
    }

    String describe() {
        return name + ": " + tally.describe(ledger.balance(), refused());
    }

    void close() {
        outlet.close(CLOSE_PATIENCE);
    }

    /**
     * Brings the ledger up to date, once, with the products that were stored after its last save. With no saved ledger,
     * that reads the whole archive.
     */
    synchronized void catchUp() {
        if (!caughtUp) {
            caughtUp = true;
            try {
                ArchiveReader.forEachStored(folder, firstUnreadFile, position -> ledger.note(position, true));
                ledger.order(RunOrder.read(folder));
            } catch (IOException unreadable) {
                Logger.warn("{}: cannot tell what its archive holds: {}", name, unreadable.getMessage());
            }
        }
    }

    /** Resets the age. An instrument that sends under this name and id has not left them. */
    private void hear() {
        heardMillis = System.currentTimeMillis();
        superseded = false;
    }

    private synchronized boolean keep(Product product, boolean fetched) {
        catchUp();
        Position position = Position.of(product);
        if (closed) {
            return false;
        }
        if (!ledger.lacks(position)) {
            tally.repeat();
            return true;
        }
        boolean stored = store.store(product);
        long missing = ledger.note(position, stored);
        if (stored) {
            tally.stored(product, fetched);
        }
        if (missing > 0) {
            Logger.warn(
                    "{}: gap of {} products before number {}{}",
                    name,
                    missing,
                    product.sequence(),
                    product.start()
                            .map(time -> " at " + time.truncatedTo(ChronoUnit.MILLIS))
                            .orElse(""));
        }
        return stored;
    }

    private synchronized void tick() {
        catchUp();
        store.tick();
        if (System.nanoTime() - saveDueNanos >= 0) {
            save();
        }
    }

    private synchronized void save() {
        if (closed) {
            return;
        }
        saveDueNanos = System.nanoTime() + SAVE_NANOS;
        try {
            // The sync comes first, since it takes out of the ledger whatever it cannot confirm.
            long nextFile = store.sync();
            SavedLedger now =
                    new SavedLedger(origin.name(), origin.id(), nextFile, heardMillis, superseded, ledger.entries());
            saveDueNanos += now.gaps() * SAVE_NANOS_A_GAP;
            if (!now.equals(saved) || !SavedLedger.isIn(folder)) {
                now.write(folder);
                saved = now;
            }
        } catch (IOException failed) {
            // A failing disk is reported by the store already, and the next save tries again.
            Logger.debug(failed, "{}: cannot save its ledger", name);
        }
    }

    private synchronized void finish() {
        catchUp();
        save();
        closed = true;
        store.close();
    }

    /** An archive with no ledger was last heard when its newest file was written, and a new one is heard now. */
    private long lastWriteMillis() {
        try {
            List<Path> files = ArchiveReader.files(folder);
            return files.isEmpty()
                    ? System.currentTimeMillis()
                    : files.get(files.size() - 1).toFile().lastModified();
        } catch (IOException unreadable) {
            return System.currentTimeMillis();
        }
    }

    /** The work of the station's own thread: it stores the stream's products, syncs, and saves the ledger. */
    private final class Worker implements Outlet.Drain {
        @Override
        public void deliver(Product product) {
            keep(product, false);
        }

        @Override
        public void tick() {
            Station.this.tick();
        }

        @Override
        public void close() {
            finish();
        }
    }
}
