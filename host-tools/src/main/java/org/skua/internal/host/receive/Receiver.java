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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.skua.internal.net.spead.HeapAssembler;
import org.skua.internal.net.spead.Sockets;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.FolderLock;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;

/** Listens for products, and hands each to its instrument's {@link Station}. One thread at a time may call it. */
public final class Receiver implements Closeable {
    private final ReceiverOptions options;
    private final DatagramChannel channel;
    private final Selector selector;
    private final FolderLock lock;
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
    private final HeapAssembler assembler = new HeapAssembler();
    private final Map<String, Station> stations = new TreeMap<>();
    private long turnedAway;
    private volatile boolean closing;

    /**
     * Starts to listen, and takes the folder.
     *
     * @throws InputException if the address or the folder cannot be had
     */
    public Receiver(ReceiverOptions options) throws IOException {
        this.options = options;
        channel = listen(options);
        try {
            lock = lock(options);
        } catch (InputException refused) {
            channel.close();
            throw refused;
        }
        selector = Selector.open();
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    }

    /** The port listened on, which the system chose if 0 was asked for. */
    public int port() {
        return channel.socket().getLocalPort();
    }

    /** Takes what comes for about this long. */
    public void poll(Duration duration) throws IOException {
        long endNanos = System.nanoTime() + duration.toNanos();
        for (long left = duration.toNanos(); left > 0; left = endNanos - System.nanoTime()) {
            SocketAddress sender = channel.receive(datagram.clear());
            if (sender == null) {
                selector.selectedKeys().clear();
                selector.select(1 + left / 1_000_000);
            } else {
                assembler.accept(sender, datagram.flip()).ifPresent(this::route);
            }
        }
    }

    /** A line for each instrument, and one for each kind of thing that was ignored. */
    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        stations.values().forEach(station -> lines.add(station.describe()));
        if (stations.isEmpty()) {
            lines.add("no product has come. Is an instrument's stream.destination this address?");
        }
        if (assembler.rejected() > 0) {
            lines.add(assembler.rejected() + " datagrams or heaps were malformed or repeated, and were ignored");
        }
        if (turnedAway > 0) {
            lines.add(turnedAway + " products were of instruments that have no archive here, and were ignored");
        }
        return lines;
    }

    /** Whether the disk has refused any product. */
    public boolean hasLostProducts() {
        return stations.values().stream().anyMatch(Station::hasLostProducts);
    }

    /** Stores what is queued, and gives up any fetch. */
    @Override
    public void close() throws IOException {
        closing = true;
        try (lock;
                channel;
                selector) {
            stations.values().forEach(Station::close);
        }
    }

    private void route(Product product) {
        String name = FolderName.of(product.origin());
        try {
            stations.computeIfAbsent(name, this::admit).offer(product);
        } catch (InputException refused) {
            if (turnedAway++ == 0) {
                Logger.warn("{} is ignored: {}", name, refused.getMessage());
            }
        }
    }

    private Station admit(String name) {
        if (stations.size() >= options.maxInstruments()) {
            throw new InputException(stations.size() + " instruments are heard already. Raise --max-instruments.");
        }
        Station station = new Station(name, options, () -> closing);
        Logger.info("storing a new instrument in {}", options.out().resolve(name));
        return station;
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
