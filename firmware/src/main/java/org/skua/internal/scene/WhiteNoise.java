package org.skua.internal.scene;

import java.util.SplittableRandom;
import org.hipparchus.special.Erf;

/**
 * Normal deviates, four from each random long, looked up in a table of 65536 equally likely values. Its tails end at
 * 4.3 σ, which lowers the kurtosis of a sample by 0.001, and that of a channel of an N-point FFT by 0.001 / N. One
 * thread at a time may call it.
 */
final class WhiteNoise {
    private static final int INDEX_MASK = 0xFFFF;
    private static final float[] QUANTILES = quantiles();

    private final SplittableRandom random;

    WhiteNoise(SplittableRandom random) {
        this.random = random;
    }

    /** Fills a range whose length is a multiple of 4, with a variance of 1. */
    void fill(float[] into, int from, int to) {
        for (int k = from; k < to; k += 4) {
            long bits = random.nextLong();
            into[k] = QUANTILES[(int) bits & INDEX_MASK];
            into[k + 1] = QUANTILES[(int) (bits >>> 16) & INDEX_MASK];
            into[k + 2] = QUANTILES[(int) (bits >>> 32) & INDEX_MASK];
            into[k + 3] = QUANTILES[(int) (bits >>> 48)];
        }
    }

    private static float[] quantiles() {
        float[] table = new float[INDEX_MASK + 1];
        int half = table.length / 2;
        for (int k = 0; k < half; k++) {
            table[k] = (float) (Math.sqrt(2) * Erf.erfInv((k + 0.5) / half));
            table[half + k] = -table[k];
        }
        return table;
    }
}
