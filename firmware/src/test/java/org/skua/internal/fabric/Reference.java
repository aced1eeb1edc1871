package org.skua.internal.fabric;

import org.skua.internal.signal.TestSource.Signal;

/** The sums of one channel, straight from the definition of the DFT, with no code in common with a fabric. */
public record Reference(double s1, double s2, double s3) {
    public static Reference of(Signal signal, FabricSettings settings, long firstSample, int channel) {
        int n = settings.fftSize();
        int coarse = channel / settings.fineChannels();
        int bin = channel % settings.fineChannels() - (settings.complex() ? n / 2 : 0);
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int spectrum = 0; spectrum < settings.accumulationLength(); spectrum++) {
            double re = 0;
            double im = 0;
            for (int t = 0; t < n; t++) {
                long step = firstSample + (long) spectrum * n + t;
                double i = (float) signal.at(step, settings.complex() ? 2 * coarse : coarse);
                double q = settings.complex() ? (float) signal.at(step, 2 * coarse + 1) : 0;
                double angle = -2 * Math.PI * ((long) bin * t % n) / n;
                double weight = n == 1 ? 1 : window(settings.window(), 2 * Math.PI * t / n);
                re += weight * (i * Math.cos(angle) - q * Math.sin(angle));
                im += weight * (i * Math.sin(angle) + q * Math.cos(angle));
            }
            double power = re * re + im * im;
            s1 += power;
            s2 += power * power;
            s3 += power * power * power;
        }
        return new Reference(s1, s2, s3);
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
