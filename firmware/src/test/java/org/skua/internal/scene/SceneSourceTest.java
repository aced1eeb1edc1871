package org.skua.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.signal.SampleSource;

class SceneSourceTest {
    private static final String HEAD = "sample_rate = 1e6\nfft_size = 64\n";
    private static final String BUSY = HEAD + """
            duration = "20000 samples"
            receiver = { edge_db = 5, ripple_db = 2, drift_db = 1, drift_period = "5 ms" }
            carrier = [{ channel = 10.3, snr = 4, key_on = "70 samples", key_period = "300 samples" }]
            [[burst]]
            class = "gaussian"
            channel = 20
            snr = 9
            shape = "bell"
            duration = "1500 samples"
            every = "4000 samples"
            jitter = "1 ms"
            wander = "5 channels"
            [[burst]]
            waveform = "psk"
            channel = 10
            to_channel = 22
            bandwidth = "6 channels"
            snr = 9
            duration = "15000 samples"
            [[burst]]
            waveform = "sparks"
            snr = 9
            duration = "15000 samples"
            key_on = "20 samples"
            key_period = "3000 samples"
            """;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void samplesDoNotDependOnTheSizesOfReads(boolean complex) throws IOException {
        Scene scene = SceneFile.parse("complex = " + complex + "\n" + BUSY, "test");
        float[] whole = samples(scene);
        float[] pieces = new float[whole.length];
        SplittableRandom random = new SplittableRandom(1);
        try (SampleSource source = scene.open()) {
            int done = 0;
            while (done < 20000) {
                done += source.read(pieces, done * (complex ? 2 : 1), random.nextInt(1 << random.nextInt(12)));
            }
            assertThat(source.read(pieces, 0, 10)).isZero();
        }
        assertThat(pieces).isEqualTo(whole);
        assertThat(samples(scene.withSeed(2))).isNotEqualTo(whole);
    }

    @Test
    void noiseIsFlatGaussianAndOfTheStatedLevel() throws IOException {
        Spectra spectra = Spectra.of(HEAD, 20000);
        for (int channel = 0; channel < 64; channel++) {
            assertThat(spectra.mean(channel)).isCloseTo(1, within(0.03));
            assertThat(spectra.kurtosis(channel)).isCloseTo(1, within(0.06));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "true, 64, hann, 20, ",
        "true, 64, hann, 20.45, ",
        "true, 16, rect, 5.3, ",
        "false, 64, blackman-harris, 20.2, ",
        "true, 1024, hamming, 700.4, ",
        "true, 64, hann, 20, 3 channels",
        "true, 64, hann, 20.4, 1 channel",
        "true, 64, rect, 40, 3 channels",
        "true, 64, hann, 32, 50 channels",
        "true, 1024, hann, 500, 400 channels",
        "false, 64, hann, 12, 8 channels",
    })
    void snrIsThatOfTheNearestChannel(boolean complex, int n, String window, double channel, String bandwidth)
            throws IOException {
        String kind = bandwidth == null ? "class = 'coherent'" : "class = 'gaussian', bandwidth = '" + bandwidth + "'";
        Spectra spectra = Spectra.of(
                "sample_rate = 1e6\ncomplex = " + complex + "\nfft_size = " + n + "\nwindow = '" + window
                        + "'\nburst = [{" + kind + ", channel = " + channel + ", snr = 5, duration = '1 h'}]",
                n > 64 ? 5000 : 40000);
        int nearest = (int) Math.round(channel);
        double slack = n > 64 ? 2.5 : 1;
        assertThat(spectra.mean(nearest) - 1).isCloseTo(5, withinPercentage(2.5 * slack));
        assertThat(spectra.kurtosis(nearest)).isCloseTo(bandwidth == null ? 11 / 36.0 : 1, withinPercentage(4 * slack));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBurstMayFillTheBand(boolean complex) throws IOException {
        Spectra spectra = Spectra.of(
                HEAD + "complex = " + complex
                        + "\nburst = [{class = 'gaussian', bandwidth = 'all', snr = 3, duration = '1 h'}]",
                10000);
        for (int channel = 0; channel < 32; channel++) {
            assertThat(spectra.mean(channel)).isCloseTo(4, withinPercentage(5));
        }
    }

    @Test
    void aStrongBandIsFlatInsideAndAbsentOutside() throws IOException {
        Spectra spectra = Spectra.of("""
                sample_rate = 1e6
                fft_size = 256
                window = "blackman-harris"
                burst = [{class = "gaussian", channel = 80, bandwidth = "40 channels", snr = 1e5, duration = "1 h"}]
                """, 5000);
        for (int channel = 0; channel < 256; channel++) {
            if (Math.abs(channel - 80) <= 16) {
                assertThat(spectra.mean(channel)).isCloseTo(1e5, withinPercentage(6));
            } else if (Math.abs(channel - 80) >= 28) {
                assertThat(spectra.mean(channel)).isLessThan(1.1);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 32, 0", "false, 16, 31"})
    void theBandpassLowersSignalAndNoiseAlike(boolean complex, int middle, int edge) throws IOException {
        Spectra spectra = Spectra.of(
                HEAD + "complex = " + complex + "\nreceiver.edge_db = 10\ncarrier = [{channel = 6, snr = 5}]", 20000);
        assertThat(spectra.mean(middle)).isCloseTo(1, withinPercentage(3));
        assertThat(spectra.mean(edge)).isCloseTo(0.1, withinPercentage(complex ? 5 : 15));
        assertThat(spectra.kurtosis(6)).isCloseTo(11 / 36.0, withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"true, 8, 24", "false, 16, 8"})
    void rippleHasTheStatedDepth(boolean complex, int crest, int trough) throws IOException {
        Spectra spectra =
                Spectra.of(HEAD + "complex = " + complex + "\nreceiver = {ripple_db = 3, ripples = 2}", 20000);
        assertThat(10 * Math.log10(spectra.mean(crest) / spectra.mean(trough))).isCloseTo(3, within(0.25));
    }

    @Test
    void gainDriftsAsASine() throws IOException {
        Spectra spectra = Spectra.of(
                HEAD + "receiver = {drift_db = 6, drift_period = '4000 spectra'}\ncarrier = [{channel = 9, snr = 1e6}]",
                4000);
        assertThat(10 * Math.log10(spectra.mean(9, 990, 1010) / spectra.mean(9, 2990, 3010)))
                .isCloseTo(6, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"flat, 1, 1, 1", "bell, 0.1054, 1, 0.1054", "triangle, 0.5, 1, 0.5", "decay, 0.349, 0.0936, 0.0251"})
    void powerFollowsTheShape(String shape, double early, double middle, double late) throws IOException {
        Spectra spectra = Spectra.of(
                HEAD + "burst = [{class = 'coherent', channel = 9, snr = 1e7, start = '100 spectra',"
                        + " duration = '2000 spectra', shape = '" + shape + "'}]",
                2200);
        assertThat(spectra.mean(9, 599, 601)).isCloseTo(1e7 * early, withinPercentage(1));
        assertThat(spectra.mean(9, 1099, 1101)).isCloseTo(1e7 * middle, withinPercentage(1));
        assertThat(spectra.mean(9, 1599, 1601)).isCloseTo(1e7 * late, withinPercentage(1));
        assertThat(spectra.mean(9, 0, 100) + spectra.mean(9, 2100, 2200)).isLessThan(3);
    }

    @Test
    void keyingCountsFromTheOnset() throws IOException {
        Spectra spectra = Spectra.of(
                HEAD + "carrier = [{channel = 9, snr = 1e4, start = '7 spectra', key_on = '3 spectra',"
                        + " key_period = '11 spectra'}]",
                200);
        assertThat(IntStream.range(0, 200).filter(t -> spectra.power()[t][9] > 100))
                .containsExactlyElementsOf(IntStream.range(7, 200)
                        .filter(t -> (t - 7) % 11 < 3)
                        .boxed()
                        .toList());
    }

    @Test
    void theTruthSaysWhereAndWhenEachRepeatFalls() throws IOException {
        String toml = HEAD + "burst = [{class = 'coherent', channel = 30, snr = 1e4, duration = '10 spectra',"
                + " every = '50 spectra', count = 6, jitter = '30 spectra', wander = '20 channels'}]";
        Spectra spectra = Spectra.of(toml, 400);
        var truth = SceneFile.parse(toml, "test").truth(Long.MAX_VALUE).toList();
        assertThat(truth).hasSize(6);
        assertThat(truth.stream().map(Burst::channel).distinct()).hasSizeGreaterThan(3);
        assertThat(truth.stream().map(burst -> burst.start() % (50 * 64)).distinct())
                .hasSize(6);
        for (Burst burst : truth) {
            int first = (int) (burst.start() / 64);
            assertThat(spectra.mean(burst.nearestChannel(), first + 1, first + 10))
                    .isCloseTo(1e4, withinPercentage(3));
            assertThat(spectra.mean(burst.nearestChannel(), first + 11, first + 19))
                    .isLessThan(4);
        }
        assertThat(Arrays.stream(spectra.power(), 300, 400)
                        .flatMapToDouble(Arrays::stream)
                        .max()
                        .orElseThrow())
                .isLessThan(20);
    }

    private static float[] samples(Scene scene) throws IOException {
        float[] samples = new float[20000 * scene.info().valuesPerStep()];
        try (SampleSource source = scene.open()) {
            assertThat(source.read(samples, 0, 30000)).isEqualTo(20000);
        }
        return samples;
    }
}
