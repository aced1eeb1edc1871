package org.skua.internal.scene;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.skua.internal.signal.SampleSource;

/** The power of a scene by spectrum and channel, made plainly, in units of the receiver's noise at 0 dB. */
final class Spectra {
    private final double[][] power;

    private Spectra(double[][] power) {
        this.power = power;
    }

    double[][] power() {
        return power;
    }

    static Spectra of(String toml, int count) throws IOException {
        Scene scene = SceneFile.parse(toml, "test");
        Grid grid = scene.grid();
        int n = grid.fftSize();
        int width = grid.complex() ? 2 : 1;
        double[] window = IntStream.range(0, n)
                .mapToDouble(k -> grid.window().weight(k, n))
                .toArray();
        double noise = width
                * Math.pow(scene.receiver().noiseRms(), 2)
                * Arrays.stream(window).map(w -> w * w).sum();
        DoubleFFT_1D fft = new DoubleFFT_1D(n);
        double[][] power = new double[count][grid.channels()];
        float[] samples = new float[n * width];
        try (SampleSource source = scene.open()) {
            for (double[] spectrum : power) {
                source.read(samples, 0, n);
                double[] z = new double[2 * n];
                for (int k = 0; k < samples.length; k++) {
                    z[2 * k / width] = samples[k] * window[k / width];
                }
                fft.complexForward(z);
                for (int channel = 0; channel < spectrum.length; channel++) {
                    int bin = grid.complex() ? (channel + n / 2) % n : channel;
                    spectrum[channel] = (z[2 * bin] * z[2 * bin] + z[2 * bin + 1] * z[2 * bin + 1]) / noise;
                }
            }
        }
        return new Spectra(power);
    }

    double mean(int channel, int from, int to) {
        return IntStream.range(from, to).mapToDouble(t -> power[t][channel]).sum() / (to - from);
    }

    double mean(int channel) {
        return mean(channel, 0, power.length);
    }

    /** The variance of the power over its mean squared: 1 for noise, and (1 + 2ρ)/(1 + ρ)² with a tone. */
    double kurtosis(int channel) {
        double square =
                Arrays.stream(power).mapToDouble(p -> p[channel] * p[channel]).sum() / power.length;
        return square / Math.pow(mean(channel), 2) - 1;
    }
}
