package org.skua.internal.net.spead;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.skua.internal.product.Outlet;
import org.skua.internal.product.Product;
import org.tinylog.Logger;

/**
 * Sends products as SPEAD heaps, on a thread of its own. A fault of the network is counted, and costs only the products
 * that meet it. It never sends SPEAD's stop, which would end a stock receiver for good, for every instrument that shares
 * it. Any thread may call it.
 */
public final class SpeadSender implements AutoCloseable {
    /**
     * How the stream fares.
     *
     * @param productsDropped those that met a full queue or a send error
     * @param refusals times that the destination answered that nobody listens, which is no fault of the instrument
     * @param fault why nothing can be sent, for as long as that lasts
     */
    public record Status(
            long productsSent,
            long bytesSent,
            long productsDropped,
            long sendErrors,
            long refusals,
            Optional<String> fault) {}

    /**
     * How often descriptors are sent. A large heap may delay them, and a new listener should still have them in 5 s.
     */
    private static final double DESCRIPTOR_NANOS = 3e9;

    /** On a slow link, descriptors come less often, so as to take no more than this share of it. */
    private static final double DESCRIPTOR_SHARE = 0.05;

    /** Under a limit on the pace, a backlog would grow for ever. Beyond this, products are left for a host to fetch. */
    private static final double MAX_BACKLOG_SECONDS = 10;

    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(20);

    private final AtomicLong productsSent = new AtomicLong();
    private final AtomicLong productsFailed = new AtomicLong();
    private final AtomicLong bytesSent = new AtomicLong();
    private final AtomicLong sendErrors = new AtomicLong();
    private final AtomicLong refusals = new AtomicLong();
    private final Outlet outlet = new Outlet("spead", Outlet.LARGE_BYTES, new Link());
    private volatile StreamOptions options;
    private volatile int lastHeapBytes;
    private volatile @Nullable String fault;

    public SpeadSender(StreamOptions options) {
        this.options = options;
        outlet.start();
    }

    /** Takes effect with the next heap. */
    public void configure(StreamOptions changed) {
        options = changed;
    }

    /** Never waits: a product that finds the queue full, or would leave too late, is counted as dropped. */
    public void offer(Product product) {
        int pace = options.bitsPerSecond();
        if (pace > 0 && 8.0 * outlet.backlog() * lastHeapBytes / pace > MAX_BACKLOG_SECONDS) {
            productsFailed.incrementAndGet();
        } else {
            outlet.offer(product);
        }
    }

    /** Waits for room in the queue. */
    public void put(Product product) {
        outlet.put(product);
    }

    public Status status() {
        return new Status(
                productsSent.get(),
                bytesSent.get(),
                productsFailed.get() + outlet.dropped(),
                sendErrors.get(),
                refusals.get(),
                Optional.ofNullable(fault));
    }

    /** Sends what is queued, then stops. */
    @Override
    public void close() {
        outlet.close(CLOSE_PATIENCE);
    }

    /** The part that only the sender's thread touches. */
    private final class Link implements Outlet.Drain {
        private final ByteBuffer packet = ByteBuffer.allocateDirect(Spead.MAX_PACKET_BYTES);
        private final Pacer pacer = new Pacer();
        private final Lookup lookup = new Lookup();
        private @Nullable StreamOptions applied;
        private @Nullable InetSocketAddress address;
        private @Nullable DatagramChannel channel;
        private long describedAtNanos;

        /** Starts at random, since a stock receiver merges the heaps of different senders that share a counter. */
        private long heapCounter = 1 + (new SecureRandom().nextLong() >>> 17);

        @Override
        public void tick() {
            StreamOptions wanted = options;
            boolean changed = !wanted.equals(applied);
            if (changed || System.nanoTime() - describedAtNanos >= descriptorNanos(wanted)) {
                describedAtNanos = System.nanoTime();
                applied = wanted;
                if (changed) {
                    close();
                }
                describe(wanted);
            } else if (channel != null && hasMoved(wanted)) {
                close();
                describe(wanted);
            }
        }

        @Override
        public void deliver(Product product) {
            boolean spectra = StreamOptions.carriesSpectra(options.spectraEvery(), product.sequence());
            Heap heap = Heap.of(spectra ? product : product.withoutSpectra());
            lastHeapBytes = heap.payloadBytes();
            pacer.startHeap(heap.payloadBytes(), outlet.backlogBytes());
            (send(heap) ? productsSent : productsFailed).incrementAndGet();
        }

        @Override
        public void close() {
            DatagramChannel open = channel;
            channel = null;
            try {
                if (open != null) {
                    open.close();
                }
            } catch (IOException failed) {
                Logger.debug(failed, "cannot close the stream's socket");
            }
        }

        /**
         * The time between descriptors. With no socket it is the usual one whatever the pace, since sending descriptors
         * is also what tries to open the socket again.
         */
        private double descriptorNanos(StreamOptions wanted) {
            double sendingNanos = 8e9 * Heap.DESCRIPTORS.payloadBytes() / wanted.bitsPerSecond();
            return wanted.bitsPerSecond() == 0 || channel == null
                    ? DESCRIPTOR_NANOS
                    : Math.max(DESCRIPTOR_NANOS, sendingNanos / DESCRIPTOR_SHARE);
        }

        private boolean hasMoved(StreamOptions wanted) {
            InetSocketAddress now = lookup.latest(wanted.destination()).orElse(address);
            if (now == null || now.equals(address)) {
                return false;
            }
            Logger.info(
                    "{} has moved to {}", now.getHostString(), now.getAddress().getHostAddress());
            return true;
        }

        /**
         * Sends the descriptors, and opens the socket first if need be. Nothing else opens it, so they always come
         * first.
         */
        private void describe(StreamOptions wanted) {
            try {
                if (channel == null) {
                    address = lookup.resolve(wanted.destination());
                    channel = Sockets.sender(address, wanted);
                }
            } catch (IOException failed) {
                failed(failed);
            }
            if (send(Heap.DESCRIPTORS) && fault != null) {
                fault = null;
                Logger.info("the stream is being sent again");
            }
        }

        private boolean send(Heap heap) {
            DatagramChannel open = channel;
            if (open == null) {
                return false;
            }
            long counter = heapCounter++;
            try {
                int offset = 0;
                while (offset < heap.payloadBytes()) {
                    offset = heap.writePacket(counter, offset, packet);
                    pacer.limit(options.bitsPerSecond());
                    pacer.await(packet.remaining());
                    write(open);
                }
                return true;
            } catch (IOException failed) {
                // The route or our own address may have changed, and only a new socket would follow that.
                close();
                failed(failed);
                return false;
            }
        }

        /**
         * Sends the packet. A "port unreachable" is the answer to an earlier packet, and makes the system skip this
         * one, so it is sent again: somebody may be listening by now.
         */
        private void write(DatagramChannel open) throws IOException {
            while (true) {
                try {
                    bytesSent.addAndGet(open.write(packet));
                    return;
                } catch (PortUnreachableException refused) {
                    refusals.incrementAndGet();
                }
            }
        }

        private void failed(IOException cause) {
            sendErrors.incrementAndGet();
            String message = "cannot send to " + options.destination().getHostString() + ":"
                    + options.destination().getPort() + ": " + cause.getMessage();
            if (fault == null) {
                Logger.warn("{}. The stream resumes when it can.", message);
            }
            fault = message;
        }
    }
}
