package org.skua.detect;

import org.jspecify.annotations.Nullable;

/** The outline of a burst's power, and the evidence that its cells give on its class. */
final class BurstShape {
    /** A cell this far above the background was surely touched by the burst. */
    private static final double LIT_SIGMAS = 3.5;

    /** The summed excess of all its cells. */
    final double energy;

    /** The run of cells that are on at more than half of {@link #level}, which is their mean excess. */
    final long boxFirst;

    final long boxLast;
    final double level;

    /** The cell with the most power. */
    final long brightest;

    /** Whether a cell of it was clipped. */
    final boolean clipped;

    private final Burst burst;
    private final double highest;
    private @Nullable SkEvidence evidence;
    private @Nullable Verdict verdict;
    private @Nullable Extent extent;
    private @Nullable EventClass measuredAs;

    BurstShape(Burst burst) {
        this.burst = burst;
        Trace trace = burst.trace;
        double sum = 0;
        double peak = 0;
        long peakCell = burst.first;
        boolean anyClipped = false;
        for (long cell = burst.first; cell <= burst.last; cell++) {
            double excess = trace.excess(cell);
            sum += Double.isNaN(excess) ? 0 : excess;
            if (excess > peak) {
                peak = excess;
                peakCell = cell;
            }
            anyClipped |= trace.isClipped(cell);
        }
        energy = sum;
        highest = peak;
        brightest = peakCell;
        clipped = anyClipped;
        Box box = new Box(burst.first, burst.last, sum / burst.cells());
        for (int pass = 0; pass < 3; pass++) {
            Box better = boxAbove(box.level / 2);
            boolean same = better.first == box.first && better.last == box.last;
            box = better;
            if (same) {
                break;
            }
        }
        boxFirst = box.first;
        boxLast = box.last;
        level = box.level;
    }

    private record Box(long first, long last, double level) {}

    /** The run with the greatest sum of excess over a threshold; lost cells count for nothing. */
    private Box boxAbove(double threshold) {
        long bestFirst = burst.first;
        long bestLast = burst.last;
        double bestSum = 0;
        int bestCells = 1;
        long first = burst.first;
        double sum = 0;
        int cells = 0;
        for (long cell = burst.first; cell <= burst.last; cell++) {
            double excess = burst.trace.excess(cell);
            if (Double.isNaN(excess)) {
                continue;
            }
            if (sum <= 0) {
                first = cell;
                sum = 0;
                cells = 0;
            }
            sum += excess - threshold;
            cells++;
            if (sum > bestSum) {
                bestFirst = first;
                bestLast = cell;
                bestSum = sum;
                bestCells = cells;
            }
        }
        return new Box(bestFirst, bestLast, threshold + bestSum / bestCells);
    }

    /**
     * SK of the cells that the burst fills. The first and last cell that it touches are left out: a carrier that fills
     * half a cell has the SK of noise.
     */
    SkEvidence evidence() {
        if (evidence == null) {
            long first = burst.first;
            while (first < boxFirst && !isLit(first)) {
                first++;
            }
            long last = burst.last;
            while (last > boxLast && !isLit(last)) {
                last--;
            }
            int edge = burst.sky.cellsAreSnapshots() ? 0 : 1;
            // A spike with faint wings has a middle cell, but does not fill it.
            boolean fills = edge == 0 || energy >= 1.8 * highest;
            evidence = SkEvidence.of(burst, first + edge, fills ? last - edge : first, level);
        }
        return evidence;
    }

    /** Whether it goes on and off within the cells between its edges. */
    boolean pulses() {
        return !evidence().isEmpty() && evidence().fromNoise() > Classifier.FIT_SIGMAS;
    }

    private boolean isLit(long cell) {
        return burst.trace.excess(cell) > LIT_SIGMAS * burst.law.powerSigma;
    }

    Extent extent(EventClass eventClass) {
        if (extent == null || measuredAs != eventClass) {
            extent = BoxFit.measure(burst, eventClass);
            measuredAs = eventClass;
        }
        return extent;
    }

    Verdict verdict() {
        if (verdict == null) {
            verdict = Classifier.judge(burst, evidence());
        }
        return verdict;
    }
}
