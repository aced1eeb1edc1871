package org.skua.internal.host.selftest;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.TestSignal;
import org.skua.statistics.SpectralKurtosis;

/** Checks that weak noise keeps its power and its SK beside a tone near full scale, and that the tone's SK is 0. */
final class NoiseCheck {
    private static final int SPECTRA = 97;
    private static final int TONE_LSB = 8000;
    private static final int NOISE_LSB = 20;

    /** The mean of SK over this many cells scatters by 0.002, and that of the power by 0.001. */
    private static final int CELLS = 16384;

    private static final double ALLOWED_ERROR = 0.02;

    /** The mean of a Hann window's square. */
    private static final double HANN_POWER_GAIN = 3.0 / 8;

    private NoiseCheck() {}

    static List<Outcome> run(Driver driver, int fftSize, boolean complex) throws IOException {
        Frames.restart(
                driver,
                FabricSettings.of(fftSize, SPECTRA, complex)
                        .withS3(false)
                        .withTestSignal(TestSignal.of(1.0 / 4, TONE_LSB, NOISE_LSB)));
        int toneChannel = fftSize / 4 + (complex ? fftSize / 2 : 0);
        DoubleSummaryStatistics power = new DoubleSummaryStatistics();
        DoubleSummaryStatistics noiseSk = new DoubleSummaryStatistics();
        DoubleSummaryStatistics toneSk = new DoubleSummaryStatistics();
        while (noiseSk.getCount() < CELLS) {
            Frames.next(driver);
            Frame frame = driver.frame();
            // The first and last channels of real input do not hold circular complex noise, so they are left out.
            for (int c = 2; c < frame.channels() - 1; c++) {
                double sk = SpectralKurtosis.estimate(frame.s1()[c], frame.s2()[c], SPECTRA);
                if (c == toneChannel) {
                    toneSk.accept(sk);
                } else if (Math.abs(c - toneChannel) > 1) {
                    noiseSk.accept(sk);
                    power.accept(Math.scalb((double) frame.s1()[c], frame.powerExponent()) / SPECTRA);
                }
            }
        }
        double expectedPower = (complex ? 2 : 1) * NOISE_LSB * NOISE_LSB * HANN_POWER_GAIN * fftSize;
        return List.of(
                near(
                        "noise power",
                        power.getAverage() / expectedPower,
                        1,
                        "of what " + NOISE_LSB + " LSB rms should give"),
                near("SK of noise", noiseSk.getAverage(), 1, "beside a tone of " + TONE_LSB + " LSB"),
                near("SK of the tone", toneSk.getAverage(), 0, "in its own channel"));
    }

    private static Outcome near(String check, double measured, int expected, String meaning) {
        return new Outcome(
                check,
                Math.abs(measured - expected) <= ALLOWED_ERROR,
                String.format(Locale.ROOT, "%.3f %s (limit %d +/- %.2f)", measured, meaning, expected, ALLOWED_ERROR));
    }
}
