package org.skua.internal.detect.search;

import java.util.Arrays;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.cells.Taken;

/**
 * Measures how much more wide boxes scatter than their law says. They do where the sums come from a spectrometer whose
 * window is not known, and where the gain or the noise of a real receiver flickers across the band. It looks at the
 * change from one frame to the next, which a slow burst hardly alters.
 */
final class Scatter {
    /** The boxes of each level that are looked at in a frame. */
    private static final int SAMPLES = 8;

    /** One change counts for at most this many variances, so that the edge of a burst is not taken for scatter. */
    private static final double CAP = 6;

    /** The mean of χ² with one degree of freedom under that cap, and its relative variance. */
    private static final double CAPPED_MEAN = 0.9743;

    private static final double CAPPED_VARIANCE = 1.7;

    /** Successive changes share a frame, so three of them are worth two independent ones. */
    private static final double OVERLAP = 1.5;

    private static final double MEMORY_FRAMES = 256;

    /** The law is kept until the measurement is this far above it. */
    private static final double DOUBT_SIGMAS = 3;

    private final Pyramid pyramid;
    private final Taken taken;
    private final double[] variances;
    private final double[] measured;
    private final double[] samples;
    private final double[] factors;
    private final float[][] before;

    Scatter(Channels channels, Pyramid pyramid, Taken taken) {
        this.pyramid = pyramid;
        this.taken = taken;
        int levels = pyramid.levels();
        variances = new double[levels];
        measured = new double[levels];
        samples = new double[levels];
        factors = new double[levels];
        before = new float[levels][SAMPLES];
        for (int level = 0; level < levels; level++) {
            int width = pyramid.width(level);
            variances[level] = channels.usualLaw.powerVariance * width * channels.dependence(width)
                    + Math.pow(NoiseLaw.GAIN_JITTER * width, 2);
            Arrays.fill(before[level], Float.NaN);
        }
        Arrays.fill(measured, 1);
        Arrays.fill(factors, 1);
    }

    /** The variance of a box of this width over that of its law; at least 1. */
    double factor(int width) {
        return width < 2 ? 1 : factors[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(width - 1)];
    }

    /** Takes the sums of the boxes of one level in a frame. Levels come in order. */
    void learn(int level, long cell, float[] sums, boolean good) {
        // Every other box, so that no two share a channel.
        int apart = (sums.length + 1) / 2;
        int count = Math.min(SAMPLES, apart);
        for (int sample = 0; sample < count; sample++) {
            int box = 2 * ((2 * sample + 1) * apart / (2 * count));
            float sum = good && sums[box] != 0 && isMostlyFree(level, box, cell) ? sums[box] : Float.NaN;
            double change = sum - before[level][sample];
            before[level][sample] = sum;
            if (!Double.isNaN(change)) {
                double square = Math.min(change * change / (2 * variances[level]), CAP * measured[level]) / CAPPED_MEAN;
                samples[level] = Math.min(samples[level] + 1, MEMORY_FRAMES * count);
                // The law itself counts for a few samples, so that the first cannot shrink the cap to nothing.
                measured[level] += (square - measured[level]) / (samples[level] + SAMPLES);
            }
        }
        double sigma = Math.sqrt(CAPPED_VARIANCE * OVERLAP / (samples[level] + 1));
        double factor = measured[level] > 1 + DOUBT_SIGMAS * sigma ? measured[level] * (1 + sigma) : 1;
        // What ties narrow boxes together ties wider ones too, and those have fewer samples to show it.
        factors[level] = level == 0 ? factor : Math.max(factor, factors[level - 1]);
    }

    private boolean isMostlyFree(int level, int box, long cell) {
        int first = pyramid.firstChannel(level, box);
        int width = pyramid.lastChannel(level, box) - first + 1;
        int next = taken.next(cell, first);
        int busy = 0;
        for (int probe = 0; next >= 0 && next < first + width && probe < SAMPLES; probe++) {
            busy += taken.is(first + (2 * probe + 1) * width / (2 * SAMPLES), cell) ? 1 : 0;
        }
        return 4 * busy < SAMPLES;
    }
}
