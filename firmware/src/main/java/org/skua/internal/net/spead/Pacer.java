package org.skua.internal.net.spead;

import java.util.concurrent.locks.LockSupport;

/**
 * Spaces packets out, since UDP has no flow control and a receiver's buffer may hold fewer than a hundred. One thread
 * at a time may call it.
 */
final class Pacer {
    /** 16 Mbit/s: Linux's default buffer of 208 KiB then lets a receiver look away for 60 ms. */
    private static final double MIN_BYTES_PER_SECOND = 2e6;

    /** A backlog raises the rate to what would clear it in this time, so a large product still beats the next one. */
    private static final double CLEARING_SECONDS = 0.5;

    /** The most that is sent at once, to make up for a late wake: a dozen packets. */
    private static final int BURST_BYTES = 16 << 10;

    private double nanosPerByte = 1e9 / MIN_BYTES_PER_SECOND;
    private long dueNanos = System.nanoTime();

    void setBacklog(long bytes) {
        nanosPerByte = 1e9 / Math.max(MIN_BYTES_PER_SECOND, bytes / CLEARING_SECONDS);
    }

    /** Waits until a packet of this size may go. */
    void await(int bytes) {
        long waitNanos = book(bytes, System.nanoTime());
        if (waitNanos > 0) {
            LockSupport.parkNanos(waitNanos);
        }
    }

    /** Books a packet, and returns how long it must wait. */
    long book(int bytes, long nowNanos) {
        long waitNanos = Math.max(dueNanos - nowNanos, (long) (-BURST_BYTES * nanosPerByte));
        dueNanos = nowNanos + waitNanos + (long) (bytes * nanosPerByte);
        return waitNanos;
    }
}
