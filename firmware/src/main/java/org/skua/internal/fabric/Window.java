package org.skua.internal.fabric;

import java.util.Arrays;
import java.util.Locale;
import org.skua.internal.support.InputException;

/** The windows of the contract, each a sum of cosines in periodic form. */
public enum Window {
    RECT(Contract.WINDOW_RECT, 1, 0, 0, 0),
    HANN(Contract.WINDOW_HANN, 0.5, 0.5, 0, 0),
    HAMMING(Contract.WINDOW_HAMMING, 0.54, 0.46, 0, 0),
    BLACKMAN(Contract.WINDOW_BLACKMAN, 0.42, 0.5, 0.08, 0),
    BLACKMAN_HARRIS(Contract.WINDOW_BLACKMAN_HARRIS, 0.35875, 0.48829, 0.14128, 0.01168);

    private final int code;
    private final double a0;
    private final double a1;
    private final double a2;
    private final double a3;

    Window(int code, double a0, double a1, double a2, double a3) {
        this.code = code;
        this.a0 = a0;
        this.a1 = a1;
        this.a2 = a2;
        this.a3 = a3;
    }

    /** Reads a name as users type it, in any case and under its common aliases. */
    public static Window parse(String name) {
        return switch (name.toLowerCase(Locale.ROOT).replaceAll("[-_\\s]", "")) {
            case "rect", "rectangular", "boxcar", "none" -> RECT;
            case "hann", "hanning" -> HANN;
            case "hamming" -> HAMMING;
            case "blackman" -> BLACKMAN;
            case "blackmanharris" -> BLACKMAN_HARRIS;
            default ->
                throw new InputException("there is no window named '" + name + "'. Choose one of "
                        + String.join(
                                ", ", Arrays.stream(values()).map(Window::label).toList()) + ".");
        };
    }

    /** The name in settings and files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The value of the register field. */
    public int code() {
        return code;
    }

    /**
     * A window mixes each bin of the FFT with its neighbours. This is the weight of the neighbour at the given
     * distance, which is 0 beyond 3.
     */
    public double leak(int distance) {
        return switch (Math.abs(distance)) {
            case 0 -> a0;
            case 1 -> -a1 / 2;
            case 2 -> a2 / 2;
            case 3 -> -a3 / 2;
            default -> 0;
        };
    }

    /**
     * The correlation, on noise, between the powers of two channels that are d = 1, 2… apart: |DFT(w²)(d)|² / (Σw²)².
     * The array ends where that is too small to matter, or at half the FFT size, since the band is a circle.
     */
    public double[] powerCorrelation(int fftSize) {
        // The square of a window has few harmonics, so a short FFT gives the same as any longer one.
        int size = Math.min(fftSize, 32);
        double[] harmonics = new double[size / 2 + 1];
        for (int sample = 0; sample < size; sample++) {
            for (int d = 0; d < harmonics.length; d++) {
                harmonics[d] += Math.pow(weight(sample, size), 2) * StrictMath.cos(2 * Math.PI * d * sample / size);
            }
        }
        return Arrays.stream(harmonics, 1, harmonics.length)
                .map(harmonic -> Math.min(1, Math.pow(harmonic / harmonics[0], 2)))
                .takeWhile(correlation -> correlation > 1e-3)
                .toArray();
    }

    /** The weight of one sample in an FFT of so many. A single sample has no window. */
    public double weight(int sample, int fftSize) {
        if (fftSize == 1) {
            return 1;
        }
        double x = 2 * Math.PI * sample / fftSize;
        return a0 - a1 * StrictMath.cos(x) + a2 * StrictMath.cos(2 * x) - a3 * StrictMath.cos(3 * x);
    }
}
