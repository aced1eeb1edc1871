package org.skua.internal.host.receive;

import java.io.Closeable;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.skua.internal.net.spead.HeapAssembler;
import org.skua.internal.net.spead.Sockets;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.FolderLock;
import org.skua.internal.support.InputException;

/** Listens for products, and hands each to its instrument's {@link Station}. One thread at a time may call it. */
public final class Receiver implements Closeable {
    private final DatagramChannel channel;
    private final Selector selector;
    private final Deque<Closeable> parts = new ArrayDeque<>();
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
    private final HeapAssembler assembler = new HeapAssembler();
    private final Stations stations;
    private final Optional<MetricsServer> metrics;
    private final AtomicLong ignoredProducts = new AtomicLong();
    private volatile long rejected;

    /**
     * Starts to listen, takes the folder, and starts to fetch.
     *
     * @throws InputException if the address or the folder cannot be had
     */
    public Receiver(ReceiverOptions options) throws IOException {
        try {
            channel = keep(listen(options));
            metrics = options.metrics().map(MetricsServer::new).map(this::keep);
            keep(lock(options));
            selector = keep(Selector.open());
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            stations = keep(new Stations(options));
        } catch (IOException | InputException refused) {
            close();
            throw refused;
        }
        List<Fetcher> fetchers = options.fetchFrom().stream()
                .distinct()
                .map(address -> new Fetcher(address, options, stations))
                .toList();
        fetchers.forEach(fetcher -> keep(fetcher).start());
        metrics.ifPresent(server -> server.start(
                () -> ReceiverMetrics.of(stations.all(), fetchers, options.out(), rejected, ignoredProducts.get())));
    }

    /** The port that metrics are served on, if they are. */
    public Optional<Integer> metricsPort() {
        return metrics.map(MetricsServer::port);
    }

    /** The port listened on, which the system chose if 0 was asked for. */
    public int port() {
        return channel.socket().getLocalPort();
    }

    /** Receives datagrams for about this long, and queues their products. */
    public void poll(Duration duration) throws IOException {
        long endNanos = System.nanoTime() + duration.toNanos();
        for (long left = duration.toNanos(); left > 0; left = endNanos - System.nanoTime()) {
            SocketAddress sender = channel.receive(datagram.clear());
            if (sender == null) {
                selector.selectedKeys().clear();
                selector.select(1 + left / 1_000_000);
            } else {
                assembler.accept(sender, datagram.flip()).ifPresent(this::route);
                rejected = assembler.rejected();
            }
        }
    }

    /** A line for each instrument, and one for each kind of thing that was ignored. */
    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        stations.all().forEach(station -> lines.add(station.describe()));
        if (!stations.hasHeardAny()) {
            lines.add("no product has come. Is an instrument's stream.destination this address?");
        }
        if (rejected > 0) {
            lines.add(rejected + " datagrams or heaps were malformed or repeated, and were ignored");
        }
        if (ignoredProducts.get() > 0) {
            lines.add(ignoredProducts.get()
                    + " products were of instruments that have no archive here, and were ignored");
        }
        return lines;
    }

    /** Whether the disk has refused a product of an instrument whose archive is not whole. */
    public boolean hasLostProducts() {
        return stations.all().stream().anyMatch(Station::hasLostProducts);
    }

    /** Breaks off any fetch, and stores what is queued. The ledgers keep the gaps for the next receiver. */
    @Override
    public void close() throws IOException {
        while (!parts.isEmpty()) {
            parts.pop().close();
        }
    }

    private <T extends Closeable> T keep(T part) {
        parts.push(part);
        return part;
    }

    private void route(Product product) {
        stations.of(product.origin())
                .ifPresentOrElse(station -> station.offer(product), ignoredProducts::incrementAndGet);
    }

    private static DatagramChannel listen(ReceiverOptions options) {
        try {
            return Sockets.receiver(options.listen().resolve(), options.multicastInterface());
        } catch (IOException failed) {
            throw new InputException(
                    "cannot listen on " + options.listen() + ": " + failed.getMessage()
                            + ". Give a free port on an address of this machine (0.0.0.0 for all),"
                            + " or a multicast group and the --interface to join it on.",
                    failed);
        }
    }

    private static FolderLock lock(ReceiverOptions options) {
        try {
            return FolderLock.acquire(options.out())
                    .orElseThrow(() -> new InputException(
                            "another Skua is writing to " + options.out() + ". Stop it, or choose another --out."));
        } catch (IOException failed) {
            String reason = failed instanceof FileAlreadyExistsException
                    ? "it is a file"
                    : failed instanceof AccessDeniedException ? "permission denied" : failed.getMessage();
            throw new InputException(
                    "cannot write to the folder " + options.out() + ": " + reason + ". Choose another --out.", failed);
        }
    }
}
