package org.skua.internal.fabric;

import java.util.Arrays;
import org.skua.internal.signal.TestSource.Signal;

/** The sums of one channel or group, straight from the definition of the DFT, with no code in common with a fabric. */
public record Reference(double s1, double s2, double s3) {
    public static Reference of(Signal signal, FabricSettings settings, long firstSample, int channel) {
        double[] powers = powers(signal, settings, firstSample, channel, channel);
        return new Reference(sum(powers, 1), sum(powers, 2), sum(powers, 3));
    }

    /** ΣB² of a run of channels. */
    public static double bandSum(Signal signal, FabricSettings settings, long firstSample, int first, int last) {
        return sum(powers(signal, settings, firstSample, first, last), 2);
    }

    private static double sum(double[] powers, int order) {
        return Arrays.stream(powers).map(power -> Math.pow(power, order)).sum();
    }

    /** The power of a run of channels in each spectrum. */
    private static double[] powers(Signal signal, FabricSettings settings, long firstSample, int first, int last) {
        int n = settings.fftSize();
        double[] cos = new double[n];
        double[] sin = new double[n];
        double[] weights = new double[n];
        Arrays.setAll(cos, t -> Math.cos(-2 * Math.PI * t / n));
        Arrays.setAll(sin, t -> Math.sin(-2 * Math.PI * t / n));
        Arrays.setAll(weights, t -> n == 1 ? 1 : window(settings.window(), 2 * Math.PI * t / n));
        double[] i = new double[n];
        double[] q = new double[n];
        double[] powers = new double[settings.accumulationLength()];
        for (int spectrum = 0; spectrum < powers.length; spectrum++) {
            for (int channel = first; channel <= last; channel++) {
                int coarse = channel / settings.fineChannels();
                int fine = channel % settings.fineChannels();
                for (int t = 0; t < n && (channel == first || fine == 0); t++) {
                    long step = firstSample + (long) spectrum * n + t;
                    i[t] = weights[t] * (float) signal.at(step, settings.complex() ? 2 * coarse : coarse);
                    q[t] = settings.complex() ? weights[t] * (float) signal.at(step, 2 * coarse + 1) : 0;
                }
                int bin = fine - (settings.complex() ? n / 2 : 0);
                double re = 0;
                double im = 0;
                for (int t = 0; t < n; t++) {
                    int turn = Math.floorMod((long) bin * t, n);
                    re += i[t] * cos[turn] - q[t] * sin[turn];
                    im += i[t] * sin[turn] + q[t] * cos[turn];
                }
                powers[spectrum] += re * re + im * im;
            }
        }
        return powers;
    }

    private static double window(Window window, double x) {
        return switch (window) {
            case RECT -> 1;
            case HANN -> Math.pow(Math.sin(x / 2), 2);
            case HAMMING -> 0.54 - 0.46 * Math.cos(x);
            case BLACKMAN -> 0.42 - 0.5 * Math.cos(x) + 0.08 * Math.cos(2 * x);
            case BLACKMAN_HARRIS ->
                0.35875 - 0.48829 * Math.cos(x) + 0.14128 * Math.cos(2 * x) - 0.01168 * Math.cos(3 * x);
        };
    }
}
