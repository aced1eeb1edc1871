package org.skua.internal.detect.background;

import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Lags;
import org.skua.internal.detect.cells.Taken;

/**
 * Follows the gain that the whole band shares, in two steps. When a frame comes in, a small change that all parts of
 * the band make together is guessed to be gain, so that the search in single channels never sees it. Later the frame is
 * "settled": its final gain is the median of the guesses for the frames around it. A median follows drift and steps
 * exactly, but ignores a burst shorter than half its window, which is thus left for the wide search to find.
 */
final class Gain {
    /**
     * The largest relative change that is taken for gain. A larger one is left to the search, since it shows in single
     * channels too.
     */
    private static final double LARGEST_STEP = 0.09;

    /** The gain is measured in at most this many channels, spread over the band. */
    private static final int PROBES = 512;

    /** The band is divided into this many parts, and a change is gain only if they agree on it. */
    private static final int PARTS = 8;

    /** The parts disagree if the χ² among them exceeds this, as it does on noise once in a hundred frames. */
    private static final double DISAGREEMENT = 18.5;

    /** With fewer quiet channels than this, a change of gain cannot be told from bursts in those channels. */
    private static final int FEWEST_CHANNELS = 16;

    private static final double RANGE = 0x1p10;

    private final Channels channels;
    private final double[] guesses = new double[History.CELLS];
    private final int stride;
    private final float[] probes = new float[PROBES];

    /** The guesses around the frame that was settled last, of which the earliest is that of {@link #windowFirst}. */
    private final RunningMedian window = new RunningMedian(2 * Lags.WIDE_SEARCH + 1);

    private long windowFirst = -1;
    private double level = 1;

    Gain(Channels channels) {
        this.channels = channels;
        stride = (channels.count + PROBES - 1) / PROBES;
    }

    /** The final gain of the latest frame that was settled. */
    double level() {
        return level;
    }

    /**
     * Guesses the gain of a new frame.
     *
     * @param excess the frame's excess if its gain were {@link #level()}, with exactly 0 where it is not known; null if
     *     the frame was lost or clipped
     * @return the guess divided by {@link #level()}
     */
    double admit(long cell, float @Nullable [] excess, Taken taken) {
        windowFirst = windowFirst < 0 ? cell : windowFirst;
        if (level > RANGE || level < 1 / RANGE) {
            // Only ratios of gains matter, and a year of drift must not take them out of a double's range.
            for (int slot = 0; slot < guesses.length; slot++) {
                guesses[slot] /= level;
            }
            window.divideBy(level);
            level = 1;
        }
        double change = excess == null ? 0 : commonChange(cell, excess, taken);
        guesses[History.slot(cell)] = level * (1 + change);
        return 1 + change;
    }

    private double commonChange(long cell, float[] excess, Taken taken) {
        int firstChannel = (int) (cell % stride);
        takeProbes(excess, firstChannel, cell, taken);
        double sigma = channels.usualLaw.powerSigma;
        float reach = (float) (LARGEST_STEP + 4 * sigma);
        int known = 0;
        int quiet = 0;
        double sum = 0;
        double squares = 0;
        for (int part = 0, from = 0; part < PARTS; part++) {
            int endChannel = (part + 1) * excess.length / PARTS;
            int to = (endChannel - firstChannel + stride - 1) / stride;
            int unknown = 0;
            int loud = 0;
            float partSum = 0;
            for (int i = from; i < to; i++) {
                float value = probes[i];
                if (!(Math.abs(value) < reach)) {
                    loud++;
                } else if (value == 0) {
                    unknown++;
                } else {
                    partSum += value;
                }
            }
            int count = to - from - unknown - loud;
            known += count + loud;
            quiet += count;
            sum += partSum;
            squares += count == 0 ? 0 : (double) partSum * partSum / count;
            from = to;
        }
        if (quiet < FEWEST_CHANNELS || 2 * quiet <= known) {
            return 0;
        }
        double change = sum / quiet;
        double variance = sigma * sigma * (stride == 1 ? channels.dependence(excess.length / PARTS) : 1);
        return Math.abs(change) <= LARGEST_STEP && squares - sum * change < DISAGREEMENT * variance ? change : 0;
    }

    /**
     * Copies the excess of the channels in which this frame's gain is measured, with NaN where the sky is busy. No track
     * has reached this frame yet, so the frame before says where that is.
     */
    private void takeProbes(float[] excess, int firstChannel, long cell, Taken taken) {
        if (stride == 1) {
            System.arraycopy(excess, 0, probes, 0, excess.length);
            taken.fill(cell - 1, probes, Float.NaN);
            return;
        }
        for (int i = 0, c = firstChannel; c < excess.length; i++, c += stride) {
            probes[i] = taken.is(c, cell - 1) ? Float.NaN : excess[c];
        }
    }

    /** Sets the final gain of a frame, and returns the earlier guess divided by it. Frames must be settled in order. */
    double settle(long cell, long newest) {
        for (; windowFirst < cell - Lags.WIDE_SEARCH; windowFirst++) {
            window.remove(guesses[History.slot(windowFirst)]);
        }
        while (windowFirst + window.size() <= Math.min(newest, cell + Lags.WIDE_SEARCH)) {
            window.add(guesses[History.slot(windowFirst + window.size())]);
        }
        level = window.median();
        return guesses[History.slot(cell)] / level;
    }
}
