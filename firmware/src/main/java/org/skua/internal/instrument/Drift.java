package org.skua.internal.instrument;

import java.util.Arrays;

/**
 * Measures how far a sample clock has drifted from the system's.
 *
 * <p>A frame's <em>lag</em> is the time at which it came, less the time that the count of samples gives its end. Delays
 * only add to a lag, so the least lag of a window, its <em>floor</em>, is the best measure of the clocks' difference.
 * No frame comes before it was taken, so one floor that is too low proves that the sample clock is fast. A floor that is
 * too high may be a backlog, and counts only if it lasts for three windows and is not falling.
 *
 * <p>Times and lags are in seconds. It allocates nothing. One thread at a time may call it.
 */
final class Drift {
    /** A difference up to this is left alone. It is well above the jitter of a floor. */
    static final double TOLERANCE_SECONDS = 0.05;

    private static final int WINDOWS = 3;

    private final double windowSeconds;

    /** The floors of the latest windows, the oldest first. */
    private final double[] floors = new double[WINDOWS];

    private double openedSeconds = Double.NaN;
    private double least = Double.POSITIVE_INFINITY;
    private boolean caughtUp;

    Drift(double windowSeconds) {
        this.windowSeconds = windowSeconds;
    }

    /** Forgets the past, as if every floor had been this one. */
    void restart(double floor) {
        Arrays.fill(floors, floor);
        open(Double.NaN);
    }

    /**
     * Notes a frame, and returns whether it has closed a window.
     *
     * @param awaited whether the ring was empty before this frame. A window with no such frame shows only that
     *     acquisition is behind, so its floor is not allowed to rise.
     */
    boolean observe(double nowSeconds, double lag, boolean awaited) {
        if (Double.isNaN(openedSeconds)) {
            openedSeconds = nowSeconds;
        }
        least = Math.min(least, lag);
        caughtUp |= awaited;
        if (nowSeconds - openedSeconds < windowSeconds) {
            return false;
        }
        double floor = caughtUp ? least : Math.min(least, floor());
        System.arraycopy(floors, 1, floors, 0, WINDOWS - 1);
        floors[WINDOWS - 1] = floor;
        open(nowSeconds);
        return true;
    }

    /** The floor of the latest window. */
    double floor() {
        return floors[WINDOWS - 1];
    }

    /** The share by which samples came faster than real time, from the window before to the latest. */
    double haste() {
        return (floors[WINDOWS - 2] - floor()) / windowSeconds;
    }

    /**
     * The error that the floors prove: above 0 if the times are early, below 0 if they are late, and 0 without proof.
     *
     * @param correctedSeconds how far the times have been moved already
     */
    double error(double correctedSeconds) {
        if (floor() < correctedSeconds) {
            return floor() - correctedSeconds;
        }
        double lowest = floor();
        for (double each : floors) {
            lowest = Math.min(lowest, each);
        }
        boolean catchingUp = floors[0] - floor() > TOLERANCE_SECONDS;
        return catchingUp ? 0 : Math.max(0, lowest - correctedSeconds);
    }

    private void open(double nowSeconds) {
        openedSeconds = nowSeconds;
        least = Double.POSITIVE_INFINITY;
        caughtUp = false;
    }
}
