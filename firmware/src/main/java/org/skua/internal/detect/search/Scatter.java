package org.skua.internal.detect.search;

import java.util.Arrays;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.cells.Taken;
import org.skua.internal.support.Scan;

/**
 * Measures how much more the power of wide boxes scatters than theory predicts, so that their thresholds can be raised.
 * That happens when the sums come from a spectrometer whose window is not known, and when the gain or the noise of a
 * real receiver flickers across the band. The measurement uses the change from one frame to the next, which a slow
 * burst hardly alters.
 */
final class Scatter {
    /** How many boxes of each level of the {@link Pyramid} are sampled in a frame. */
    private static final int SAMPLES = 8;

    /** A squared change is capped at this many variances, so that the edge of a burst is not taken for scatter. */
    private static final double CAP = 6;

    /** The mean of χ² with one degree of freedom under that cap, and its relative variance. */
    private static final double CAPPED_MEAN = 0.9743;

    private static final double CAPPED_VARIANCE = 1.7;

    /** Successive changes share a frame, so three of them are worth two independent ones. */
    private static final double OVERLAP = 1.5;

    private static final double MEMORY_FRAMES = 256;

    /** The theoretical variance is used until the measured one is this many σ above it. */
    private static final double DOUBT_SIGMAS = 3;

    private final Pyramid pyramid;
    private final Taken taken;
    private final double[] variances;
    private final double[] measured;
    private final double[] samples;
    private final double[] factors;
    private final float[][] before;

    /** For each level, the boxes that are sampled. */
    private final int[][] sampled;

    Scatter(Channels channels, Pyramid pyramid, Taken taken) {
        this.pyramid = pyramid;
        this.taken = taken;
        int levels = pyramid.levels();
        variances = new double[levels];
        measured = new double[levels];
        samples = new double[levels];
        factors = new double[levels];
        before = new float[levels][SAMPLES];
        sampled = new int[levels][];
        for (int level = 0; level < levels; level++) {
            sampled[level] = spreadOver(pyramid.boxes(level));
            int width = pyramid.width(level);
            variances[level] = channels.usualLaw.powerVariance * width * channels.dependence(width)
                    + Math.pow(NoiseLaw.GAIN_JITTER * width, 2);
            Arrays.fill(before[level], Float.NaN);
        }
        Arrays.fill(measured, 1);
        Arrays.fill(factors, 1);
    }

    /** The factor by which the variance of a box of this width exceeds the theoretical one. It is at least 1. */
    double factor(int width) {
        return width < 2 ? 1 : factors[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(width - 1)];
    }

    /** Takes the sums of the boxes of one level in a frame. Levels come in order. */
    void learn(int level, long cell, float[] sums, boolean good) {
        int[] boxes = sampled[level];
        float[] earlier = before[level];
        boolean allFree = !taken.mayHaveAny(cell);
        double twoVariances = 2 * variances[level];
        double mean = measured[level];
        double count = samples[level];
        for (int sample = 0; sample < boxes.length; sample++) {
            int box = boxes[sample];
            float sum = good && sums[box] != 0 && (allFree || isMostlyFree(level, box, cell)) ? sums[box] : Float.NaN;
            double change = sum - earlier[sample];
            earlier[sample] = sum;
            if (!Double.isNaN(change)) {
                double square = Scan.atMost(change * change / twoVariances, CAP * mean) / CAPPED_MEAN;
                count = Scan.atMost(count + 1, MEMORY_FRAMES * boxes.length);
                // The theoretical value counts as a few samples, so that a small first sample cannot shrink the cap to
                // nothing.
                mean += (square - mean) / (count + SAMPLES);
            }
        }
        measured[level] = mean;
        samples[level] = count;
        double sigma = Math.sqrt(CAPPED_VARIANCE * OVERLAP / (count + 1));
        double factor = mean > 1 + DOUBT_SIGMAS * sigma ? mean * (1 + sigma) : 1;
        // Whatever correlates the channels of a narrow box does so in a wider one too, and wide boxes have fewer
        // samples to show it. So the factor never falls as the width grows.
        factors[level] = level == 0 ? factor : Math.max(factor, factors[level - 1]);
    }

    /** Only every other box can be chosen, so that no two samples share a channel. */
    private static int[] spreadOver(int boxes) {
        int apart = (boxes + 1) / 2;
        int[] chosen = new int[Math.min(SAMPLES, apart)];
        Arrays.setAll(chosen, sample -> 2 * ((2 * sample + 1) * apart / (2 * chosen.length)));
        return chosen;
    }

    private boolean isMostlyFree(int level, int box, long cell) {
        int first = pyramid.firstChannel(level, box);
        int width = pyramid.lastChannel(level, box) - first + 1;
        if (!taken.any(cell, first, first + width - 1)) {
            return true;
        }
        int busy = 0;
        for (int probe = 0; probe < SAMPLES; probe++) {
            busy += taken.is(first + (2 * probe + 1) * width / (2 * SAMPLES), cell) ? 1 : 0;
        }
        return 4 * busy < SAMPLES;
    }
}
