package org.skua.internal.product;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.skua.internal.support.Threads;

/**
 * A bounded queue of products with a thread that drains it, so that a slow output costs that output alone. Any thread
 * may call it.
 */
public final class Outlet {
    /** Where the products go. Only the outlet's thread calls it. */
    public interface Drain {
        void deliver(Product product);

        /** Called before each product, and several times a second when there is none. */
        void tick();

        /** Called last. */
        void close();
    }

    /** Minutes of products at 1024 channels, and four products at 65536. */
    public static final long SMALL_BYTES = 8 << 20;

    /**
     * What an instrument's outputs take. A detector that finishes gives out all the frames that it held back at once,
     * and where cells are long, each of those is a product.
     */
    public static final long LARGE_BYTES =
            Math.max(SMALL_BYTES, Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 6));

    private static final long TICK_MILLIS = 200;

    private final Queue<Product> queue = new ArrayDeque<>();
    private final AtomicLong dropped = new AtomicLong();
    private final long capacityBytes;
    private final Drain drain;
    private final Thread thread;
    private long queuedBytes;
    private boolean closing;

    public Outlet(String threadName, long capacityBytes, Drain drain) {
        this.capacityBytes = capacityBytes;
        this.drain = drain;
        thread = Threads.daemon(threadName, this::run);
    }

    public void start() {
        thread.start();
    }

    /** Queues a product, or drops and counts it if there is no room. Never waits. */
    public synchronized void offer(Product product) {
        if (closing || !hasRoom(product, capacityBytes)) {
            dropped.incrementAndGet();
            return;
        }
        queue.add(product);
        queuedBytes += product.heapBytes();
        notifyAll();
    }

    /** Queues a product, once little else is waiting. An interrupt ends the wait, and stays set. */
    public synchronized void put(Product product) {
        try {
            while (!closing && !hasRoom(product, Math.min(SMALL_BYTES, capacityBytes))) {
                wait();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        offer(product);
    }

    /** Products that found no room, or that a fault of the drain cost. */
    public long dropped() {
        return dropped.get();
    }

    /** About the size of the products that wait. */
    public synchronized long backlogBytes() {
        return queuedBytes;
    }

    /** How many products wait. */
    public synchronized int backlog() {
        return queue.size();
    }

    /** Delivers what is queued and closes the drain, waiting for no longer than this; what is left is dropped. */
    public void close(Duration patience) {
        synchronized (this) {
            closing = true;
            notifyAll();
        }
        // An interrupt often asks for the shutdown itself, and must not cost the last products.
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(patience.toMillis());
        } catch (InterruptedException again) {
            interrupted = true;
        }
        synchronized (this) {
            dropped.addAndGet(queue.size());
            queue.clear();
            queuedBytes = 0;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean hasRoom(Product product, long limitBytes) {
        return queue.isEmpty() || queuedBytes + product.heapBytes() <= limitBytes;
    }

    private void run() {
        try {
            while (!isDrained()) {
                serve(next());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            drain.close();
        }
    }

    /** The thread must outlive a fault, or a replay that waits for room would hang. */
    private void serve(@Nullable Product product) {
        Threads.survive(thread.getName(), drain::tick);
        try {
            if (product != null) {
                drain.deliver(product);
            }
        } catch (RuntimeException | Error fault) {
            dropped.incrementAndGet();
            Threads.survived(thread.getName(), fault);
        }
    }

    private synchronized boolean isDrained() {
        return closing && queue.isEmpty();
    }

    private synchronized @Nullable Product next() throws InterruptedException {
        if (queue.isEmpty() && !closing) {
            TimeUnit.MILLISECONDS.timedWait(this, TICK_MILLIS);
        }
        Product product = queue.poll();
        if (product != null) {
            queuedBytes -= product.heapBytes();
            notifyAll();
        }
        return product;
    }
}
