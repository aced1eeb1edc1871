package org.skua.internal.fabric.sim;

import java.util.SplittableRandom;
import org.skua.internal.fabric.Window;

/**
 * An endless, seeded row of FFT bins of white noise of unit power, with the correlation that a window gives adjacent
 * bins. Without that correlation the power of a band would vary too little, and look like a transmitter's. One thread at
 * a time may call it.
 */
public final class NoiseBins {
    /** No window reaches further than three bins to either side. */
    private static final int TAPS = 7;

    private final SplittableRandom random;
    private final double[] taps = new double[TAPS];

    /** The real and the imaginary parts of the latest bins, before the window. */
    private final double[][] parts = new double[2][TAPS];

    public NoiseBins(Window window, long seed) {
        random = new SplittableRandom(seed);
        double gain = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            taps[tap] = window.leak(tap - TAPS / 2);
            gain += taps[tap] * taps[tap];
        }
        for (int tap = 0; tap < TAPS; tap++) {
            taps[tap] /= Math.sqrt(2 * gain);
        }
        fill(new double[2 * TAPS]);
    }

    /** Draws the real and imaginary part of each of the next bins. */
    public void fill(double[] bins) {
        for (int i = 0; i < bins.length; i++) {
            double[] unwindowed = parts[i % 2];
            System.arraycopy(unwindowed, 1, unwindowed, 0, TAPS - 1);
            unwindowed[TAPS - 1] = random.nextGaussian();
            double sum = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                sum += taps[tap] * unwindowed[tap];
            }
            bins[i] = sum;
        }
    }
}
