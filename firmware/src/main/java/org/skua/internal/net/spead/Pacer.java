package org.skua.internal.net.spead;

import java.util.concurrent.locks.LockSupport;

/**
 * Spaces packets out, since UDP has no flow control and a receiver's buffer may hold fewer than a hundred. One thread
 * at a time may call it.
 */
final class Pacer {
    /** 16 Mbit/s. At this rate Linux's default receive buffer of 208 KiB lasts a receiver 60 ms without reading. */
    private static final double MIN_BYTES_PER_SECOND = 2e6;

    /** 128 Mbit/s: more than the largest products of a board need. */
    private static final double MAX_BYTES_PER_SECOND = 16e6;

    /** A large heap raises the rate to what sends it in this time, so that it is gone before the next one comes. */
    private static final double HEAP_SECONDS = 0.5;

    /**
     * A backlog raises the rate to what sends it in this time. That is longer, since a backlog is mostly the single
     * burst of products that a detector gives out when it stops.
     */
    private static final double BACKLOG_SECONDS = 2;

    /** The most that is sent at once, to make up for a late wake: a dozen packets, and fewer under a limit. */
    private static final int BURST_BYTES = 16 << 10;

    /**
     * The IPv6 and UDP headers, which are longer than those of IPv4. They count toward a limit, as they do on a link.
     */
    private static final int HEADER_BYTES = 48;

    private double nanosPerByte = 1e9 / MIN_BYTES_PER_SECOND;
    private double limitNanosPerByte;
    private long dueNanos = System.nanoTime();

    void startHeap(int heapBytes, long backlogBytes) {
        double wanted = Math.max(heapBytes / HEAP_SECONDS, backlogBytes / BACKLOG_SECONDS);
        nanosPerByte = 1e9 / Math.max(MIN_BYTES_PER_SECOND, Math.min(MAX_BYTES_PER_SECOND, wanted));
    }

    /** @param bitsPerSecond 0 for no limit */
    void limit(int bitsPerSecond) {
        limitNanosPerByte = bitsPerSecond == 0 ? 0 : 8e9 / bitsPerSecond;
    }

    /** Waits until a packet of this size may go. */
    void await(int bytes) {
        long nowNanos = System.nanoTime();
        long goNanos = nowNanos + book(bytes, nowNanos);
        // A park may return early, on a permit left by an earlier unpark of this thread.
        while (goNanos - nowNanos > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(goNanos - nowNanos);
            nowNanos = System.nanoTime();
        }
    }

    /** Reserves time for a packet, and returns how long it must wait. At 0 or less it may go at once. */
    long book(int bytes, long nowNanos) {
        long waitNanos = Math.max(dueNanos - nowNanos, (long) (-BURST_BYTES * nanosPerByte));
        double takesNanos = Math.max(bytes * nanosPerByte, (bytes + HEADER_BYTES) * limitNanosPerByte);
        dueNanos = nowNanos + waitNanos + (long) takesNanos;
        return waitNanos;
    }
}
