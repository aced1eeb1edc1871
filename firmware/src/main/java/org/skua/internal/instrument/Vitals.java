package org.skua.internal.instrument;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What is slow to measure about the machine, kept so that reading a sensor never waits. A value is NaN until it has been
 * measured, and where it cannot be. One thread measures; any may ask.
 */
final class Vitals {
    /** The weight of the newest measurement of the load. Start-up and a change of settings soon fade. */
    private static final double SMOOTHING = 0.25;

    private static final int MEASUREMENTS_PER_CLOCK_CHECK = 20;

    private final Path storage;
    private final Acquirer acquirer;
    private long measurements;
    private long lastCpuNanos;
    private long lastNanos = System.nanoTime();
    private double busyShare;
    private volatile double headroom = Double.NaN;
    private volatile double diskFreeBytes = Double.NaN;
    private volatile boolean clockSynchronized;

    Vitals(Path storage, Acquirer acquirer) {
        this.storage = storage.toAbsolutePath();
        this.acquirer = acquirer;
    }

    void measure() {
        measureLoad();
        diskFreeBytes = freeBytes(storage);
        if (measurements++ % MEASUREMENTS_PER_CLOCK_CHECK == 0) {
            clockSynchronized = KernelClock.isSynchronized();
        }
    }

    /** The share of one core that acquisition leaves free. */
    double headroom() {
        return headroom;
    }

    double diskFreeBytes() {
        return diskFreeBytes;
    }

    boolean isClockSynchronized() {
        return clockSynchronized;
    }

    private void measureLoad() {
        long cpuNanos = acquirer.cpuNanos();
        long now = System.nanoTime();
        if (cpuNanos >= 0) {
            double share = Math.min(1, (double) (cpuNanos - lastCpuNanos) / (now - lastNanos));
            busyShare += SMOOTHING * (share - busyShare);
            headroom = 1 - busyShare;
            lastCpuNanos = cpuNanos;
            lastNanos = now;
        }
    }

    /** A folder that is not made yet will be on the disk of its nearest parent. */
    private static double freeBytes(Path folder) {
        Path existing = folder;
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        return existing == null ? Double.NaN : new File(existing.toString()).getUsableSpace();
    }
}
