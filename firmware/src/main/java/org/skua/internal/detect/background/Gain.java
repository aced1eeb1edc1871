package org.skua.internal.detect.background;

import java.util.Arrays;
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
    private final double[] around = new double[2 * Lags.WIDE_SEARCH + 1];
    private double level = 1;
    private long firstCell = -1;

    Gain(Channels channels) {
        this.channels = channels;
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
        firstCell = firstCell < 0 ? cell : firstCell;
        if (level > RANGE || level < 1 / RANGE) {
            // Only ratios of gains matter, and a year of drift must not take them out of a double's range.
            for (int slot = 0; slot < guesses.length; slot++) {
                guesses[slot] /= level;
            }
            level = 1;
        }
        double change = excess == null ? 0 : commonChange(cell, excess, taken);
        guesses[History.slot(cell)] = level * (1 + change);
        return 1 + change;
    }

    private double commonChange(long cell, float[] excess, Taken taken) {
        int stride = (excess.length + PROBES - 1) / PROBES;
        double sigma = channels.usualLaw.powerSigma;
        float reach = (float) (LARGEST_STEP + 4 * sigma);
        int known = 0;
        int quiet = 0;
        double sum = 0;
        double squares = 0;
        int c = (int) (cell % stride);
        for (int part = 1; part <= PARTS; part++) {
            int count = 0;
            float partSum = 0;
            for (int end = (int) ((long) part * excess.length / PARTS); c < end; c += stride) {
                float value = excess[c];
                if (value != 0) {
                    known++;
                    // No track has reached this frame yet, so the one before says where the sky is busy.
                    if (Math.abs(value) < reach && !taken.is(c, cell - 1)) {
                        count++;
                        partSum += value;
                    }
                }
            }
            quiet += count;
            sum += partSum;
            squares += count == 0 ? 0 : (double) partSum * partSum / count;
        }
        if (quiet < FEWEST_CHANNELS || 2 * quiet <= known) {
            return 0;
        }
        double change = sum / quiet;
        double variance = sigma * sigma * (stride == 1 ? channels.dependence(excess.length / PARTS) : 1);
        return Math.abs(change) <= LARGEST_STEP && squares - sum * change < DISAGREEMENT * variance ? change : 0;
    }

    /** Sets the final gain of a frame, and returns the earlier guess divided by it. Frames must be settled in order. */
    double settle(long cell, long newest) {
        int count = 0;
        long last = Math.min(newest, cell + Lags.WIDE_SEARCH);
        for (long other = Math.max(firstCell, cell - Lags.WIDE_SEARCH); other <= last; other++) {
            around[count++] = guesses[History.slot(other)];
        }
        Arrays.sort(around, 0, count);
        level = around[count / 2];
        return guesses[History.slot(cell)] / level;
    }
}
