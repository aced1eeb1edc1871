package org.skua.internal.fabric.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.internal.signal.TestSource.noise;
import static org.skua.internal.signal.TestSource.tone;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.Window;
import org.skua.internal.signal.TestSource;
import org.skua.internal.signal.TestSource.Signal;

/** The fast way against the plain one, which is JTransforms in doubles. */
@EnabledOnOs(architectures = {"amd64", "x86_64"})
class BatchSummerTest {
    private static final FabricSettings SETTINGS =
            FabricSettings.of(1024, 8, true).withBandSums(true);
    private static final float NO_CLIPPING = Float.POSITIVE_INFINITY;

    private final Sums sums = new Sums();

    @ParameterizedTest
    @CsvSource({"256, 8, 8", "256, 250, 250", "512, 97, 97", "2048, 97, 24", "4096, 97, 13", "8192, 97, 1"})
    void agreesInEveryChannelAtEverySize(int fftSize, int accumulationLength, int spectra) {
        assertAgrees(FabricSettings.of(fftSize, accumulationLength, true).withBandSums(true), spectra, noise(20), 1e-4);
    }

    @ParameterizedTest
    @EnumSource(Window.class)
    void agreesUnderEveryWindow(Window window) {
        assertAgrees(SETTINGS.withWindow(window), 8, noise(1).plus(tone(1, 0.3)), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e15})
    void agreesAtAnyScaleThatItTakes(double scale) {
        assertAgrees(SETTINGS, 8, noise(scale), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.125, 0.3217})
    void agreesBesideAToneThatItOnlyJustTakes(double cyclesPerSample) {
        assertAgrees(SETTINGS, 8, noise(1).plus(tone(20, cyclesPerSample)), 1e-4);
        assertDeclines(noise(1).plus(tone(60, cyclesPerSample)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-20, Double.NaN, Double.POSITIVE_INFINITY})
    void declinesAScaleThatFloatsCannotHold(double scale) {
        assertDeclines(noise(scale));
    }

    @Test
    void declinesOneBadSampleAndIsNoneTheWorse() {
        BatchSummer summer = BatchSummer.of(SETTINGS, 1).orElseThrow();
        for (double bad : new double[] {Double.NaN, 1e30}) {
            assertThat(summer.sum(samples(SETTINGS, 8, noise(1).replaced(7200, 1, bad)), 8, NO_CLIPPING, sums))
                    .isFalse();
        }
        assertThat(summer.sum(samples(SETTINGS, 7, noise(1)), 7, NO_CLIPPING, sums))
                .isTrue();
    }

    @Test
    void countsASampleAsClippedOnceWhicheverPartIs() {
        Signal onlyQ = (step, value) -> step == 8191 && value == 1 ? -200 : 0;
        float[] samples = samples(SETTINGS, 8, noise(1).replaced(0, 3, 127).plus(onlyQ));
        assertThat(BatchSummer.of(SETTINGS, 1).orElseThrow().sum(samples, 8, 127, sums))
                .isTrue();
        assertThat(sums.clippedSamples).isEqualTo(4);
    }

    @Test
    void servesOnlyPlainComplexInputOfMiddlingSizes() {
        assertThat(BatchSummer.of(SETTINGS, 2)).isEmpty();
        assertThat(BatchSummer.of(SETTINGS.withRemoveMean(true), 1)).isEmpty();
        assertThat(BatchSummer.of(FabricSettings.of(1024, 97, false), 1)).isEmpty();
        assertThat(BatchSummer.of(FabricSettings.of(128, 97, true), 1)).isEmpty();
        assertThat(BatchSummer.of(FabricSettings.of(16384, 97, true), 1)).isEmpty();
    }

    private void assertAgrees(FabricSettings settings, int spectra, Signal signal, double tolerance) {
        float[] samples = samples(settings, spectra, signal);
        Sums exact = exactSums(settings, samples);
        assertThat(BatchSummer.of(settings, 1).orElseThrow().sum(samples, spectra, NO_CLIPPING, sums))
                .isTrue();
        assertThat(BatchSummer.wouldDecline(exact)).isFalse();
        assertThat(sums.spectra).isEqualTo(spectra);
        assertThat(worstError(sums.s1, exact.s1)).isLessThan(tolerance);
        assertThat(worstError(sums.s2, exact.s2)).isLessThan(2 * tolerance);
        assertThat(worstError(sums.s3, exact.s3)).isLessThan(3 * tolerance);
        assertThat(worstError(sums.bandSums, exact.bandSums)).isLessThan(2 * tolerance);
    }

    private void assertDeclines(Signal signal) {
        float[] samples = samples(SETTINGS, 8, signal);
        assertThat(BatchSummer.of(SETTINGS, 1).orElseThrow().sum(samples, 8, NO_CLIPPING, sums))
                .isFalse();
        assertThat(BatchSummer.wouldDecline(exactSums(SETTINGS, samples))).isTrue();
    }

    private static float[] samples(FabricSettings settings, int spectra, Signal signal) {
        float[] samples = new float[2 * settings.fftSize() * spectra];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) signal.at(i / 2, i % 2);
        }
        return samples;
    }

    private static Sums exactSums(FabricSettings settings, float[] samples) {
        Channeliser channeliser = new Channeliser(settings, TestSource.adc(true));
        double[] bins = new double[2 * settings.fftSize()];
        Sums exact = new Sums();
        exact.clear(settings.fftSize(), true);
        for (int offset = 0; offset < samples.length; offset += bins.length) {
            if (channeliser.transform(samples, offset, bins, new double[0])) {
                exact.addSpectrum(bins);
            }
        }
        return exact;
    }

    private static double worstError(double[] found, double[] expected) {
        return IntStream.range(0, expected.length)
                .mapToDouble(c -> Math.abs(found[c] / expected[c] - 1))
                .max()
                .orElseThrow();
    }
}
