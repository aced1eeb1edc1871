package org.skua.internal.host.selftest;

import java.io.IOException;
import java.util.Locale;
import org.jtransforms.fft.DoubleFFT_1D;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.TestSignal;
import org.skua.internal.fabric.Window;
import org.skua.statistics.BandGroups;

/**
 * Compares every sum of every channel and band group with what JTransforms gives, for a pure tone between two bins
 * under one window.
 */
final class ToneCheck {
    private static final int SPECTRA = 16;
    private static final int AMPLITUDE_LSB = 7000;

    /**
     * How far the tone lies from the middle of a bin. With this offset its phases at the starts of a cell's spectra are
     * spread evenly round the circle, so the sums do not depend on its first phase, which is unknown.
     */
    private static final double OFFSET_CHANNELS = 3.0 / SPECTRA;

    /**
     * The largest error in amplitude, relative to the tone's. It amounts to 7 LSB, while rounding to 14 bits and the
     * sine table cause less than 1.
     */
    private static final double ALLOWED_DB = -60;

    private ToneCheck() {}

    static Outcome run(Driver driver, int fftSize, boolean complex, Window window) throws IOException {
        TestSignal tone = TestSignal.of(1.0 / 8 + OFFSET_CHANNELS / fftSize, AMPLITUDE_LSB, 0);
        FabricSettings settings = FabricSettings.of(fftSize, SPECTRA, complex)
                .withS3(driver.capabilities().hasS3())
                .withBandSums(true)
                .withWindow(window)
                .withTestSignal(tone);
        double[][] powers = expectedPowers(settings, tone);
        Frames.restart(driver, settings);
        Frames.next(driver);

        Frame frame = driver.frame();
        float[][] given = {frame.s1(), frame.s2(), frame.s3()};
        double peak = 0;
        double worst = 0;
        for (int n = 1; n <= settings.sums(); n++) {
            for (int c = 0; c < frame.channels(); c++) {
                double amplitude = amplitude(sum(powers, c, c, n), n);
                double sum = Math.scalb((double) given[n - 1][c], n * frame.powerExponent());
                peak = Math.max(peak, amplitude);
                worst = Math.max(worst, Math.abs(amplitude(sum, n) - amplitude));
            }
        }
        BandGroups groups = BandGroups.of(frame.channels());
        for (int group = 0; group < frame.bandSums().length; group++) {
            double expected = sum(powers, groups.firstChannel(group), groups.lastChannel(group), 2);
            double sum = Math.scalb((double) frame.bandSums()[group], 2 * frame.powerExponent());
            worst = Math.max(worst, Math.abs(amplitude(sum, 2) - amplitude(expected, 2)));
        }
        double errorDb = 20 * Math.log10(worst / peak);
        return new Outcome(
                "tone, " + window.label(),
                errorDb <= ALLOWED_DB && frame.quality() == Frame.Quality.GOOD,
                String.format(
                        Locale.ROOT, "worst error against JTransforms %.0f dB (limit %.0f)", errorDb, ALLOWED_DB));
    }

    /** The steady amplitude that would give this sum of P^n. */
    private static double amplitude(double sum, int n) {
        return Math.pow(sum / SPECTRA, 0.5 / n);
    }

    /** The sum over the spectra of the n-th power of the power in a run of channels. */
    private static double sum(double[][] powers, int firstChannel, int lastChannel, int n) {
        double sum = 0;
        for (double[] spectrum : powers) {
            double band = 0;
            for (int c = firstChannel; c <= lastChannel; c++) {
                band += spectrum[c];
            }
            sum += Math.pow(band, n);
        }
        return sum;
    }

    private static double[][] expectedPowers(FabricSettings settings, TestSignal tone) {
        int size = settings.fftSize();
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        double[] bins = new double[2 * size];
        double[][] powers = new double[SPECTRA][settings.fineChannels()];
        for (int spectrum = 0; spectrum < SPECTRA; spectrum++) {
            for (int t = 0; t < size; t++) {
                double phase = tone.phaseRadians((long) spectrum * size + t);
                double magnitude = AMPLITUDE_LSB * settings.window().weight(t, size);
                bins[2 * t] = magnitude * Math.cos(phase);
                bins[2 * t + 1] = settings.complex() ? magnitude * Math.sin(phase) : 0;
            }
            fft.complexForward(bins);
            for (int c = 0; c < settings.fineChannels(); c++) {
                int bin = settings.complex() ? (c + size / 2) % size : c;
                powers[spectrum][c] = bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1];
            }
        }
        return powers;
    }
}
