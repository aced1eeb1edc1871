package org.skua.internal.detect.cells;

import java.util.Arrays;
import org.skua.internal.support.Scan;

/**
 * The classic SK test, which compares the SK of each single cell with its thresholds. It also weeds out sums that no
 * powers could have given. A fast pass in floats picks out the few doubtful cells, and only those are tested exactly.
 */
public final class CellScreen {
    /** M·S2/S1² must lie between 1 and M. Sums that were rounded to integers may miss that range by this share. */
    private static final double ROUNDING = 0.1;

    private final Channels channels;
    private final Scan scan;
    private final float[] shortfalls;
    private final float lowestRatio;
    private final float highestRatio;

    public CellScreen(Channels channels) {
        this.channels = channels;
        scan = new Scan(channels.count, 0);
        shortfalls = new float[channels.count];
        // The fast pass is a hair too strict, so that its rounding never hides a cell from the exact test.
        NoiseLaw law = channels.usualLaw;
        lowestRatio = (float) (law.spread(law.thresholds.lower()) / law.m * (1 + 1e-6));
        highestRatio = (float) (law.spread(law.thresholds.upper()) / law.m * (1 - 1e-6));
    }

    /**
     * Flags each cell clean or suspect, and sets impossible sums to 0.
     *
     * @return whether every cell had possible sums
     */
    public boolean flag(float[] s1, float[] s2, byte[] flags) {
        measure(s1, s2, lowestRatio, highestRatio, shortfalls);
        for (int channel : channels.real) {
            shortfalls[channel] = Float.NaN;
        }
        Arrays.fill(flags, CellFlags.CLEAN);
        boolean allUsable = true;
        for (int c = scan.nextShortfall(shortfalls, 0); c >= 0; c = scan.nextShortfall(shortfalls, c + 1)) {
            NoiseLaw law = channels.law(c);
            double spread = law.m * (double) s2[c] / ((double) s1[c] * s1[c]);
            if (!(s1[c] > 0 && spread >= 1 - ROUNDING && spread <= law.m * (1 + ROUNDING))) {
                s1[c] = 0;
                s2[c] = 0;
                flags[c] = CellFlags.SUSPECT;
                allUsable = false;
            } else if (!law.thresholds.contains(law.sk(spread))) {
                flags[c] = CellFlags.SUSPECT;
            }
        }
        return allUsable;
    }

    private static void measure(float[] s1, float[] s2, float lowest, float highest, float[] out) {
        for (int c = 0; c < out.length; c++) {
            float ratio = s2[c] / (s1[c] * Math.abs(s1[c]));
            out[c] = Scan.shortfall((ratio - lowest) * (highest - ratio));
        }
    }
}
