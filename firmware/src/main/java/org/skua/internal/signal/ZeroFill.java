package org.skua.internal.signal;

import java.util.Arrays;

/**
 * Finds the stretches that a recorder filled with zeros, and turns them into NaN like any other missing samples.
 *
 * <p>Sound data has runs of zeros too: coarsely quantised quiet noise, or a slow tone as it crosses zero. But there the
 * values around the run seldom change either. So a run counts as fill when the signal, at the rate at which it changes on
 * the calmer side of the run, would have changed {@value #MISSING_CHANGES} times within it. In quiet noise, which changes
 * twice for each value that is not zero, that leaves a chance of about e^-32 a run.
 */
public final class ZeroFill {
    private static final int MISSING_CHANGES = 64;

    /** The values on each side of a run that give the rate of change. */
    private static final int CONTEXT_VALUES = 2048;

    private final float[] values;
    private final int steps;
    private final int stride;
    private final int offset;
    private final int width;

    /** Looks at {@code width} adjacent values of each step, from {@code offset} within it. */
    private ZeroFill(float[] values, int steps, int stride, int offset, int width) {
        this.values = values;
        this.steps = steps;
        this.stride = stride;
        this.offset = offset;
        this.width = width;
    }

    /** Marks the fill in a block of samples: what covers whole steps, then what covers single coarse channels. */
    public static void mark(float[] values, int steps, SignalInfo info) {
        int stride = info.valuesPerStep();
        new ZeroFill(values, steps, stride, 0, stride).mark();
        int width = stride / info.channels();
        for (int offset = 0; width < stride && offset < stride; offset += width) {
            new ZeroFill(values, steps, stride, offset, width).mark();
        }
    }

    private void mark() {
        // No shorter run can count, so it is enough to probe this far apart.
        int shortestRun = Math.max(1, MISSING_CHANGES / width);
        int probe = shortestRun - 1;
        while (probe < steps) {
            if (!isZero(probe)) {
                probe += shortestRun;
                continue;
            }
            int start = probe;
            int end = probe + 1;
            while (start > 0 && isZero(start - 1)) {
                start--;
            }
            while (end < steps && isZero(end)) {
                end++;
            }
            if (end - start >= shortestRun && isFill(start, end)) {
                invalidate(start, end);
            }
            probe = end + shortestRun;
        }
    }

    private boolean isZero(int step) {
        int first = step * stride + offset;
        for (int i = first; i < first + width; i++) {
            if (values[i] != 0) {
                return false;
            }
        }
        return true;
    }

    private boolean isFill(int start, int end) {
        int context = Math.max(2, CONTEXT_VALUES / width);
        double neededRate = (double) MISSING_CHANGES / ((end - start) * width);
        return changeRate(Math.max(0, start - context), start) >= neededRate
                && changeRate(end, Math.min(steps, end + context)) >= neededRate;
    }

    /** The share of values that differ from the one a step before. It is never 0, and is 1 where there are none. */
    private double changeRate(int start, int end) {
        int changes = 1;
        for (int step = start + 1; step < end; step++) {
            int first = step * stride + offset;
            for (int i = first; i < first + width; i++) {
                changes += values[i] != values[i - stride] ? 1 : 0;
            }
        }
        return changes / (1.0 + Math.max(0, end - start - 1) * width);
    }

    private void invalidate(int start, int end) {
        for (int step = start; step < end; step++) {
            int first = step * stride + offset;
            Arrays.fill(values, first, first + width, Float.NaN);
        }
    }
}
