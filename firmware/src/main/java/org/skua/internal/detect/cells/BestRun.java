package org.skua.internal.detect.cells;

/**
 * Finds the run of consecutive values with the greatest sum, as they are added (Kadane's method). Where each value is a
 * cell's excess less half the level of a burst, that run is the most likely extent of the burst.
 */
public final class BestRun {
    private long start;
    private double running;
    private double best;
    private long first;
    private long last;

    /** Forgets all values. The given run is the answer if none of the values that follow is positive. */
    public void reset(long defaultFirst, long defaultLast) {
        running = 0;
        best = 0;
        first = defaultFirst;
        last = defaultLast;
    }

    /** Adds the next value. Its index must be higher than the one before. */
    public void add(long index, double value) {
        if (running <= 0) {
            start = index;
            running = 0;
        }
        running += value;
        if (running > best) {
            best = running;
            first = start;
            last = index;
        }
    }

    public long first() {
        return first;
    }

    public long last() {
        return last;
    }
}
