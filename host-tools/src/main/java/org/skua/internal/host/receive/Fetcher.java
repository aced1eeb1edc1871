package org.skua.internal.host.receive;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.receive.Catalogue.Listed;
import org.skua.internal.net.katcp.KatcpClient;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.Span;
import org.skua.internal.product.archive.Transfer;
import org.skua.internal.settings.Endpoint;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Threads;
import org.tinylog.Logger;

/**
 * Fills gaps from the archive of the instrument at one control port, on a thread of its own, and never gives up on the
 * port. It asks only at an address that the user gave, never at one learnt from a datagram. Any thread may call it.
 */
final class Fetcher implements Closeable {
    /** A link is dead only when nothing at all comes for this long, however slow it is. */
    private static final Duration SILENCE = Duration.ofSeconds(30);

    private static final double FIRST_RETRY_SECONDS = 0.5;
    private static final double MAX_RETRY_SECONDS = 10;
    private static final double IDLE_SECONDS = 0.2;

    /** After the host's disk has refused a product, fetching it again at once would only waste the link. */
    private static final double DISK_PAUSE_SECONDS = 5;

    private final Endpoint address;
    private final ReceiverOptions options;
    private final Stations stations;
    private final WalkedArchive legacy = new WalkedArchive(this::highestKnown);
    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile @Nullable KatcpClient connection;
    private volatile boolean up;

    /** Kept from one connection to the next, so that a large record arrives over a link that keeps dropping. */
    private Optional<Transfer> transfer = Optional.empty();

    Fetcher(Endpoint address, ReceiverOptions options, Stations stations) {
        this.address = address;
        this.options = options;
        this.stations = stations;
    }

    void start() {
        Threads.daemon("fetch " + address, this::run).start();
    }

    Endpoint address() {
        return address;
    }

    /** Whether the instrument answers, and gives what it is asked for. */
    boolean isUp() {
        return up;
    }

    /** Does not wait for the thread, which may be looking a name up; a closed station takes nothing from it. */
    @Override
    public void close() throws IOException {
        closing.countDown();
        KatcpClient open = connection;
        if (open != null) {
            open.close();
        }
    }

    private void run() {
        double retrySeconds = 0;
        while (pause(retrySeconds)) {
            try (KatcpClient client = KatcpClient.connectPatiently(address, SILENCE)) {
                connection = client;
                serve(client, retrySeconds > 0);
            } catch (IOException | InputException failed) {
                if ((up || retrySeconds == 0) && closing.getCount() > 0) {
                    Logger.warn("cannot fetch from {}, and will keep trying: {}", address, failed.getMessage());
                }
            } catch (RuntimeException | Error fault) {
                Threads.survived("fetching from " + address, fault);
            }
            boolean firstFailure = up || retrySeconds == 0;
            retrySeconds = firstFailure ? FIRST_RETRY_SECONDS : Math.min(MAX_RETRY_SECONDS, 2 * retrySeconds);
            up = false;
        }
    }

    private void serve(KatcpClient client, boolean afterFailure) throws IOException {
        RemoteArchive archive = ListedArchive.isOffered(client) ? new ListedArchive(options.fetchThinned()) : legacy;
        long startNanos = System.nanoTime();
        RemoteArchive.ask(client, "watchdog");
        Throttle throttle = new Throttle(secondsSince(startNanos));
        Catalogue catalogue = new Catalogue(
                stations,
                address.toString(),
                options.fetchFrom().stream().map(Endpoint::toString).toList());
        Catalogue.Lister lister = from -> archive.runs(client, from);
        double pauseSeconds = 0;
        while (pause(pauseSeconds)) {
            catalogue.refresh(lister);
            transfer = transfer.filter(it ->
                            !it.isDone() && catalogue.find(it.remaining().run()).isPresent())
                    .or(() -> catalogue.oldestGap().map(Transfer::new));
            pauseSeconds =
                    transfer.isEmpty() ? IDLE_SECONDS : step(transfer.get(), archive, client, catalogue, throttle);
            // An instrument that lists its runs but refuses to read them is not up, and is retried as a dead one is.
            if (!up && afterFailure) {
                Logger.info("{} answers again", address);
            }
            up = true;
        }
    }

    /** Fetches one piece, stores the products that it completes, and returns the seconds to pause before the next. */
    private double step(
            Transfer current, RemoteArchive archive, KatcpClient client, Catalogue catalogue, Throttle throttle)
            throws IOException {
        Span asked = current.remaining();
        long startNanos = System.nanoTime();
        byte[] piece = archive.read(client, asked, current.offset(), throttle.bytes());
        double pauseSeconds = throttle.took(piece.length, secondsSince(startNanos));
        List<Product> products = current.accept(piece);
        Listed listed = catalogue.find(asked.run()).orElseThrow();
        // If the disk refuses a product, the transfer is dropped, and the next one starts from the ledger's gap.
        transfer = Optional.empty();
        for (Product product : products) {
            if (!listed.station().keepFetched(product, listed.run().live())) {
                return DISK_PAUSE_SECONDS;
            }
        }
        transfer = Optional.of(current);
        long through = current.isDone() ? asked.last() : current.remaining().first() - 1;
        listed.station().ledger().fetched(new Span(asked.run(), asked.first(), through));
        return catalogue.isStreaming() ? pauseSeconds : 0;
    }

    private long highestKnown(Origin origin) {
        Optional<Station> station = stations.of(origin);
        station.ifPresent(Station::catchUp);
        return station.map(it -> it.ledger().highestKnown(origin.run())).orElse(-1L);
    }

    /** Waits, and returns false if the fetcher has been closed. */
    private boolean pause(double seconds) {
        try {
            return !closing.await((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
