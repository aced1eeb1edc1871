package org.skua.internal.net.spead;

import java.util.concurrent.locks.LockSupport;

/**
 * Spaces packets out, since UDP has no flow control and a receiver's buffer may hold fewer than a hundred. One thread
 * at a time may call it.
 */
final class Pacer {
    /** 16 Mbit/s: Linux's default buffer of 208 KiB then lets a receiver look away for 60 ms. */
    private static final double MIN_BYTES_PER_SECOND = 2e6;

    /** 128 Mbit/s: more than the largest products of a board need. */
    private static final double MAX_BYTES_PER_SECOND = 16e6;

    /** A large heap raises the rate to what sends it in this time, so that it is gone before the next one comes. */
    private static final double HEAP_SECONDS = 0.5;

    /** A backlog does likewise, but gently, since it mostly comes of a detector that has just finished. */
    private static final double BACKLOG_SECONDS = 2;

    /** The most that is sent at once, to make up for a late wake: a dozen packets, and fewer under a limit. */
    private static final int BURST_BYTES = 16 << 10;

    /** IPv6 and UDP, the larger case. A limit is that of a link, which carries these too. */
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
        // Parking may end early, as it does once after any wait of this thread that was woken.
        while (goNanos - nowNanos > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(goNanos - nowNanos);
            nowNanos = System.nanoTime();
        }
    }

    /** Books a packet, and returns how long it must wait. */
    long book(int bytes, long nowNanos) {
        long waitNanos = Math.max(dueNanos - nowNanos, (long) (-BURST_BYTES * nanosPerByte));
        double takesNanos = Math.max(bytes * nanosPerByte, (bytes + HEADER_BYTES) * limitNanosPerByte);
        dueNanos = nowNanos + waitNanos + (long) takesNanos;
        return waitNanos;
    }
}
