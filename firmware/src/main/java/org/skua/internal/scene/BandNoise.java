package org.skua.internal.scene;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.skua.internal.fabric.Window;

/**
 * Real Gaussian noise of variance 1, flat from DC to half a given bandwidth. White noise at four times that bandwidth
 * goes through one fixed low-pass filter, and a cubic B-spline through the result gives it at the sample rate; so the
 * cost of a sample does not grow as the band narrows. The skirts fall by 70 dB within a tenth of the bandwidth, and the
 * spline's images lie 67 dB down. One thread at a time may call it.
 */
final class BandNoise {
    private static final int OVERSAMPLING = 4;
    private static final int TAPS = 129;
    private static final int CHUNK = 256;
    private static final int SPLINE_KNOTS = 4;
    private static final float[] LOW_PASS = lowPass();

    private final WhiteNoise source;
    private final double knotsPerSample;
    private final float[] white = new float[TAPS - 1 + CHUNK];
    private final float[] shifted = new float[CHUNK];
    private final float[] filtered = new float[CHUNK];
    private final float[] knots = new float[SPLINE_KNOTS + CHUNK];

    /** Where the next sample lies in {@link #knots}. */
    private double position = SPLINE_KNOTS;

    /** The bandwidth counts both sides of DC, and is a share of the sample rate. */
    BandNoise(double bandwidth, SplittableRandom random) {
        source = new WhiteNoise(random);
        knotsPerSample = OVERSAMPLING * bandwidth;
        source.fill(white, 0, white.length);
        nextKnots();
    }

    /** Writes the next samples. */
    void fill(float[] into, int from, int to) {
        int k = from;
        while (k < to) {
            if (position >= CHUNK + 1) {
                nextKnots();
                position -= CHUNK;
            }
            int knot = (int) position;
            int end = k + (int) Math.min(to - k, Math.ceil((knot + 1 - position) / knotsPerSample));
            float a = knots[knot];
            float b = knots[knot + 1];
            float c = knots[knot + 2];
            float d = knots[knot + 3];
            float constant = (a + 4 * b + c) / 6;
            float linear = (c - a) / 2;
            float square = (a + c) / 2 - b;
            float cube = (d - a) / 6 + (b - c) / 2;
            float step = (float) knotsPerSample;
            float first = (float) (position - knot - k * knotsPerSample);
            position += (end - k) * knotsPerSample;
            for (; k < end; k++) {
                float x = first + step * Block.RAMP[k];
                into[k] = constant + x * (linear + x * (square + x * cube));
            }
        }
    }

    /**
     * Filters the next chunk of white noise into knots of the spline. It works tap by tap on a shifted copy, because
     * the JIT vectorises only loops whose arrays share one index.
     */
    private void nextKnots() {
        System.arraycopy(white, CHUNK, white, 0, TAPS - 1);
        source.fill(white, TAPS - 1, white.length);
        Arrays.fill(filtered, 0);
        for (int tap = 0; tap < TAPS; tap++) {
            System.arraycopy(white, tap, shifted, 0, CHUNK);
            float weight = LOW_PASS[tap];
            for (int k = 0; k < CHUNK; k++) {
                filtered[k] += weight * shifted[k];
            }
        }
        System.arraycopy(knots, CHUNK, knots, 0, SPLINE_KNOTS);
        System.arraycopy(filtered, 0, knots, SPLINE_KNOTS, CHUNK);
    }

    /**
     * Designs the filter. Its response is the flat band divided by the spline's own response, sinc⁴, so that the two
     * together are flat. The taps are the inverse transform of that, under a Blackman window.
     */
    private static float[] lowPass() {
        int steps = 256;
        // The edge lies a little past the nominal one, which makes up for the power that the window takes from the
        // band.
        double edge = 0.5 / OVERSAMPLING + 0.43 / TAPS;
        double[] taps = new double[TAPS];
        for (int step = 0; step < steps; step++) {
            double frequency = (step + 0.5) / steps * edge;
            double height = Math.sqrt(OVERSAMPLING) / StrictMath.pow(Grid.sinc(frequency), 4);
            for (int tap = 0; tap < TAPS; tap++) {
                taps[tap] += 2 * edge / steps * height * StrictMath.cos(2 * Math.PI * frequency * (tap - TAPS / 2));
            }
        }
        float[] windowed = new float[TAPS];
        for (int tap = 0; tap < TAPS; tap++) {
            windowed[tap] = (float) (taps[tap] * Window.BLACKMAN.weight(tap, TAPS - 1));
        }
        return windowed;
    }
}
