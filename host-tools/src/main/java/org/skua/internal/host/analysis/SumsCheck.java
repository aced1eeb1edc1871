package org.skua.internal.host.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.skua.detect.Frame;

/**
 * Tells whether sums look like those of M spectra of gamma shape d, neither of which their file states. On noise the mean of
 * S2 / S1² is (d + 1) / (M·d + 1); the median of the first cells stands in for it, since interference hardly moves that.
 * A longer M and a higher d both lower it, but its scatter tells them apart: spectra that were averaged before leave far
 * less. For one thread.
 */
final class SumsCheck {
    private static final int MOST_CELLS = 1 << 16;

    /** With fewer, the median scatters too much. */
    private static final int LEAST_CELLS = 100;

    /** The factor by which the M of the data may differ. The median alone is 8 % off at M = 8. */
    private static final double TOLERANCE = 1.25;

    /** The distance from the median to the upper quartile of a normal law, in σ. */
    private static final double QUARTILE_SIGMAS = 0.6745;

    /** The M·d at which the tail holds half the variance of SK. */
    private static final double TAIL_SPECTRA = 6;

    private final int accumulationLength;
    private final double shape;
    private final double[] ratios = new double[MOST_CELLS];
    private int count;

    SumsCheck(int accumulationLength, double shape) {
        this.shape = shape;
        this.accumulationLength = accumulationLength;
    }

    void add(Frame frame) {
        float[] s1 = frame.s1();
        float[] s2 = frame.s2();
        for (int c = 0; c < s1.length && count < MOST_CELLS; c++) {
            double ratio = s2[c] / ((double) s1[c] * s1[c]);
            if (s1[c] > 0 && ratio > 0 && Double.isFinite(ratio)) {
                ratios[count++] = ratio;
            }
        }
    }

    Optional<String> warning() {
        String meaning = "s1 and s2 must be the sums, not the means, of power and of its square.";
        if (count == 0) {
            return Optional.of("No cell is usable: each is zero, negative or not finite. " + meaning);
        }
        Arrays.sort(ratios, 0, count);
        double median = ratios[count / 2];
        if (median > 1) {
            return Optional.of("Most cells have s2 above s1 squared, which no signal can give. " + meaning);
        }
        return count < LEAST_CELLS ? Optional.empty() : advice(median);
    }

    private Optional<String> advice(double median) {
        int m = accumulationLength;
        double impliedM = ((shape + 1) / median - 1) / shape;
        // The excess over 1 / M is nearly χ² with M − 1 degrees of freedom, whose median lies below its mean.
        double excess = (m * median - 1) / Math.pow(1 - 2.0 / (9 * (m - 1)), 3);
        double impliedShape = ((m - 1) / excess - 1) / m;
        boolean wrongM = Math.abs(Math.log(impliedM / m)) >= Math.log(TOLERANCE);
        // Carriers in a quarter of the cells move the median by about half of one cell's scatter.
        double shapeTolerance = Math.log(TOLERANCE) + Math.sqrt(2.0 / (m - 1));
        boolean wrongShape =
                excess > 0 && impliedShape > 0.4 && Math.abs(Math.log(impliedShape / shape)) >= shapeTolerance;
        if (wrongShape && misfit(m, impliedShape) < misfit(impliedM, shape)) {
            String value = impliedShape < 0.75 ? "0.5" : String.valueOf(Math.round(impliedShape));
            String cause = impliedShape < 0.75
                    ? "the power of real values"
                    : impliedShape < 1.5
                            ? "plain powers"
                            : "means of about " + value + " powers each, averaged before they were summed";
            return Optional.of("Most cells look like noise whose spectra are " + cause
                    + ". Unless interference fills them, give --set detector.shape=" + value + ".");
        }
        if (!wrongM && !wrongShape) {
            return Optional.empty();
        }
        return Optional.of("Most cells look like noise summed over about " + Math.round(impliedM) + " spectra, not " + m
                + ". Unless interference fills them, give -M the count that made the sums.");
    }

    /** How far the scatter of the sorted ratios lies from that of noise of this M and shape, as a logarithm. */
    private double misfit(double m, double d) {
        double spread = (ratios[3 * count / 4] - ratios[count / 4]) / (2 * QUARTILE_SIGMAS);
        double whole = Math.max(2, m);
        double skToRatio = (whole - 1) / (whole * (whole * d + 1));
        double skVariance = 2 * d * (d + 1) * whole * whole / ((whole - 1) * (whole * d + 2) * (whole * d + 3));
        // The law has a long upper tail, so its quartiles lie closer than its variance says, the more so for few
        // spectra.
        double expected = skToRatio * Math.sqrt(skVariance / (1 + TAIL_SPECTRA / (whole * d)));
        return Math.abs(Math.log(spread / expected));
    }
}
