package org.skua.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.detect.DetectorConfig;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.Received;
import org.skua.internal.fabric.Window;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.signal.TestSource;

class PlanTest {
    /** With N = 16, channel c lies at 92 + c MHz. */
    private static final SignalInfo TUNED = signal(true, 1, OptionalDouble.of(16e6));

    @Test
    void everyChoiceReachesTheDetector() {
        Plan plan = plan(
                TUNED,
                Map.of(
                        "fabric.gap_spectra",
                        "5",
                        "fabric.s3",
                        "false",
                        "detector.pfa",
                        "0.01",
                        "detector.thresholds",
                        "pearson",
                        "detector.shape",
                        "2",
                        "detector.false_event_rate",
                        "1e-9",
                        "detector.design",
                        "evolving",
                        "detector.longest_burst_cells",
                        "500",
                        "detector.evolving_accuracy",
                        "0.2"));
        assertThat(plan.detector())
                .isEqualTo(DetectorConfig.builder(16, 97)
                        .gapSpectra(5)
                        .pfa(0.01)
                        .thresholdMethod(DetectorConfig.ThresholdMethod.PEARSON)
                        .shape(2)
                        .longestBurstCells(500)
                        .falseEventRate(1e-9)
                        .design(DetectorConfig.Design.EVOLVING)
                        .evolvingAccuracy(0.2)
                        .leakyChannels(true)
                        .channelCorrelation(Window.HANN.powerCorrelation(16))
                        .hasBandSums(true)
                        .transform(16, true)
                        .build());
        assertThat(plan.fabric().periodSamples()).isEqualTo(16 * 102);
    }

    @Test
    void bandSumsAreUsedOnlyIfTheyAreWantedAndTheFabricHasThem() {
        for (boolean wanted : new boolean[] {true, false}) {
            for (boolean there : new boolean[] {true, false}) {
                Settings settings = Settings.defaults().with(Map.of("fabric.band_sums", String.valueOf(wanted)));
                Plan plan = Plan.of(settings, TUNED, there);
                assertThat(plan.fabric().bandSums()).isEqualTo(wanted && there);
                assertThat(plan.detector().hasBandSums()).isEqualTo(wanted && there);
                assertThat(plan.provenance()).containsEntry("fabric.band_sums", String.valueOf(wanted && there));
            }
        }
    }

    @Test
    void rangesTakeTheChannelsThatTheyTouch() {
        DetectorConfig config = plan(
                        TUNED,
                        Map.of("detector.mask", "0..92.4M, 95.4M..96.6M, 2G..3G", "detector.protect", "106.9M..1G"))
                .detector();
        assertThat(IntStream.range(0, 16).filter(config::isMasked)).containsExactly(0, 3, 4, 5);
        assertThat(IntStream.range(0, 16).filter(config::isProtected)).containsExactly(15);
    }

    @Test
    void rangesNeedFrequencies() {
        assertThatThrownBy(() -> plan(signal(true, 1, OptionalDouble.empty()), Map.of("detector.mask", "100M..101M")))
                .hasMessageContainingAll("detector.mask", "sample rate");
    }

    @Test
    void onlyDcOfRealInputIsARealBin() {
        DetectorConfig config =
                plan(signal(false, 2, OptionalDouble.of(16e6)), Map.of()).detector();
        assertThat(IntStream.range(0, 16).filter(c -> config.shape(c) == 0.5)).containsExactly(0, 8);
    }

    @Test
    void channelsTakenWithoutAnFftDoNotLeak() {
        Plan plan = Plan.of(
                Settings.defaults().with(Map.of("fabric.fft_size", "1")), signal(true, 4, OptionalDouble.of(1)));
        assertThat(plan.detector())
                .isEqualTo(DetectorConfig.builder(4, 97)
                        .hasS3(true)
                        .hasBandSums(true)
                        .transform(1, false)
                        .build());
    }

    @Test
    void aBoardNeedsItsRateAndStartsAtDc() {
        assertThatThrownBy(() -> Plan.signalOfBoard(Settings.defaults())).hasMessageContaining("source.sample_rate");
        Settings settings = Settings.defaults().with(Map.of("source.sample_rate", "125M"));
        Plan plan = Plan.of(settings, Plan.signalOfBoard(settings));
        assertThat(plan.axes().tuned()).isTrue();
        assertThat(plan.axes().frequencyHz(256)).isEqualTo(31.25e6);
    }

    @ParameterizedTest
    @CsvSource({"false, '', 105e6, 0.5", "false, 1500M, 1480e6, 0.5", "true, 1500M, 1480e6, 1"})
    void aBoardWithTheReleasedBitstreamShowsAnInvertedToneInItsPlace(
            boolean complex, String dc, double skyHz, double dcShape) throws IOException {
        Settings settings = Settings.defaults()
                .with(Map.of(
                        "source.sample_rate",
                        "125M",
                        "source.complex",
                        String.valueOf(complex),
                        "source.center_frequency",
                        dc,
                        "source.invert_spectrum",
                        "true",
                        "fabric.fft_size",
                        "256",
                        "fabric.accumulation_length",
                        "8",
                        "detector.protect",
                        skyHz + ".." + skyHz));
        Plan plan = Plan.of(settings, Plan.signalOfBoard(settings), false);
        TestSource.Signal toneAndOffset =
                TestSource.tone(1000, 20.0 / 125).plus((step, value) -> 100).plus(TestSource.noise(1));
        TestSource source =
                new TestSource(TestSource.adc(complex), plan.fabric().cellSamples(), toneAndOffset);

        List<Double> s1 = Received.all(new SimFabric(source, Pacing.BACK_PRESSURE), plan.fabric())
                .get(0)
                .s1();

        int peak = s1.indexOf(Collections.max(s1));
        assertThat(Math.abs(plan.axes().frequencyHz(peak) - skyHz))
                .isLessThan(plan.axes().channelWidthHz() / 2);
        assertThat(plan.detector().isProtected(peak)).isTrue();
        assertThat(plan.axes().frequencyHz(127)).isEqualTo(skyHz + 20e6);
        assertThat(s1.get(127)).isGreaterThan(3 * s1.get(126));
        assertThat(plan.detector().shape(127)).isEqualTo(dcShape);
        assertThat(plan.detector().shape(0)).isEqualTo(1);
    }

    private static Plan plan(SignalInfo signal, Map<String, String> changes) {
        return Plan.of(Settings.defaults().with(Map.of("fabric.fft_size", "16")).with(changes), signal);
    }

    private static SignalInfo signal(boolean complex, int channels, OptionalDouble rateHz) {
        return new SignalInfo(
                complex, channels, 1, 1, rateHz, OptionalDouble.of(100e6), Optional.empty(), OptionalLong.empty());
    }
}
