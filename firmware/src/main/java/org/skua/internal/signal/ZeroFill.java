package org.skua.internal.signal;

import java.util.Arrays;

/**
 * Finds the stretches that a recorder filled with zeros, and turns them into NaN like any other missing samples.
 *
 * <p>Sound data has runs of zeros too: coarsely quantised quiet noise, or a slow tone as it crosses zero. But there the
 * values around the run seldom change either. So a run counts as fill when the signal, at the rate at which it changes
 * on the calmer side of the run, would have changed many times within it.
 */
public final class ZeroFill {
    /** In a signal whose every value differs from the last, a run of zeros is fill once it hides this many changes. */
    private static final int LIVELY_CHANGES = 64;

    /**
     * The same for a signal that hardly changes. It is higher, since the changes of quiet, correlated noise come in
     * clusters.
     */
    private static final int CALM_CHANGES = 320;

    /** The values on each side of a run that give the rate of change. */
    private static final int CONTEXT_VALUES = 2048;

    private final float[] values;
    private final int steps;
    private final int stride;
    private final int offset;
    private final int width;

    /** Offset binary has no zero: its codes lie at halves, and the two nearest stand in for it. */
    private final float zeroLevel;

    /** Looks at {@code width} adjacent values of each step, from {@code offset} within it. */
    private ZeroFill(float[] values, int steps, SignalInfo info, int offset, int width) {
        this.values = values;
        this.steps = steps;
        stride = info.valuesPerStep();
        zeroLevel = info.clipLevel() > 1 && info.clipLevel() % 1 == 0.5 ? 0.5f : 0;
        this.offset = offset;
        this.width = width;
    }

    /** Marks the fill in a block of samples: what covers whole steps, then what covers single coarse channels. */
    public static void mark(float[] values, int steps, SignalInfo info) {
        int stride = info.valuesPerStep();
        new ZeroFill(values, steps, info, 0, stride).mark();
        int width = info.components();
        for (int offset = 0; width < stride && offset < stride; offset += width) {
            new ZeroFill(values, steps, info, offset, width).mark();
        }
    }

    private void mark() {
        // No shorter run can count, so it is enough to probe this far apart.
        int shortestRun = Math.max(1, LIVELY_CHANGES / width);
        int probe = shortestRun - 1;
        while (probe < steps) {
            if (!isZero(probe)) {
                probe += shortestRun;
                continue;
            }
            int start = probe;
            int end = probe + 1;
            while (start > 0 && isSame(start - 1, probe)) {
                start--;
            }
            while (end < steps && isSame(end, probe)) {
                end++;
            }
            if (end - start >= shortestRun && isFill(start, end)) {
                invalidate(start, end);
            }
            probe = end + shortestRun - 1;
        }
    }

    private boolean isZero(int step) {
        int first = step * stride + offset;
        for (int i = first; i < first + width; i++) {
            if (!(Math.abs(values[i]) <= zeroLevel)) {
                return false;
            }
        }
        return true;
    }

    private boolean isSame(int step, int other) {
        for (int i = offset; i < offset + width; i++) {
            if (values[step * stride + i] != values[other * stride + i]) {
                return false;
            }
        }
        return true;
    }

    private boolean isFill(int start, int end) {
        if (end - start == steps) {
            return true;
        }
        int context = Math.max(2, CONTEXT_VALUES / width);
        double rate = Math.min(
                changeRate(Math.max(0, start - context), start), changeRate(end, Math.min(steps, end + context)));
        return rate * (end - start) * width >= rate * LIVELY_CHANGES + (1 - rate) * CALM_CHANGES;
    }

    /** The share of values that differ from the one a step before. It is never 0, and ½ where none is in view. */
    private double changeRate(int start, int end) {
        int changes = 0;
        for (int step = start + 1; step < end; step++) {
            int first = step * stride + offset;
            for (int i = first; i < first + width; i++) {
                changes += values[i] != values[i - stride] ? 1 : 0;
            }
        }
        return (changes + 0.5) / (1 + Math.max(0, end - start - 1) * width);
    }

    private void invalidate(int start, int end) {
        for (int step = start; step < end; step++) {
            int first = step * stride + offset;
            Arrays.fill(values, first, first + width, Float.NaN);
        }
    }
}
