package org.skua.internal.host.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.skua.detect.Frame;

/**
 * Tells whether sums look like those of M spectra, which their file does not state. On noise the mean of S2 / S1² is
 * 2 / (M + 1); the median of the first cells stands in for it, since interference hardly moves that. For one thread.
 */
final class SumsCheck {
    private static final int MOST_CELLS = 1 << 16;

    /** With fewer, the median scatters too much. */
    private static final int LEAST_CELLS = 100;

    /** The factor by which the M of the data may differ. The median alone is 8 % off at M = 8. */
    private static final double TOLERANCE = 1.25;

    private final int accumulationLength;
    private final double[] ratios = new double[MOST_CELLS];
    private int count;

    SumsCheck(int accumulationLength) {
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
        double impliedM = 2 / median - 1;
        if (count < LEAST_CELLS || Math.abs(Math.log(impliedM / accumulationLength)) < Math.log(TOLERANCE)) {
            return Optional.empty();
        }
        return Optional.of("Most cells look like noise summed over about " + Math.round(impliedM) + " spectra, not "
                + accumulationLength + ". Unless interference fills them, give -M the count that made the sums.");
    }
}
