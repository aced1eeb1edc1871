package org.skua.internal.fabric.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;
import static org.skua.internal.signal.TestSource.ENDLESS;
import static org.skua.internal.signal.TestSource.adc;
import static org.skua.internal.signal.TestSource.noise;
import static org.skua.internal.signal.TestSource.tone;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.Received;
import org.skua.internal.fabric.Window;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.signal.TestSource;
import org.skua.internal.signal.TestSource.Signal;
import org.skua.internal.support.InputException;

/** What the sim can do beyond the contract's suite. */
class SimFabricTest {
    private static final double FLOAT_ROUNDING = 1e-7;
    private static final FabricSettings SMALL = FabricSettings.of(64, 16, true).withBandSums(true);

    @ParameterizedTest
    @CsvSource({
        "true, 1, 16, 8", "false, 1, 16, 20000", "true, 1, 32768, 8", "false, 1, 65536, 8",
        "true, 5, 1, 100", "false, 5, 1, 100", "true, 3, 2, 9", "false, 3, 2, 9",
        "true, 3, 4, 9", "false, 3, 4, 9", "true, 4, 64, 8", "false, 7, 32, 8"
    })
    void sumsAreRightAtEverySize(boolean complex, int coarseChannels, int fftSize, int spectra) throws IOException {
        FabricSettings settings = FabricSettings.of(fftSize, spectra, complex).withBandSums(true);
        List<Received> frames = all(TestSource.info(complex, coarseChannels, 1, 9), 1, noise(1), settings);
        assertThat(frames).singleElement().satisfies(frame -> {
            assertThat(frame.s1()).hasSize(coarseChannels * Math.max(1, complex ? fftSize : fftSize / 2));
            frame.assertIsOf(noise(1), FLOAT_ROUNDING);
        });
    }

    @ParameterizedTest
    @CsvSource({"true, 1, 16", "false, 1, 64", "true, 2, 1", "true, 3, 1", "false, 21, 1", "true, 11, 2", "false, 7, 8"
    })
    void everyBandSumIsRightForAnyCountOfChannels(boolean complex, int coarseChannels, int fftSize) throws IOException {
        FabricSettings settings = FabricSettings.of(fftSize, 9, complex).withBandSums(true);
        Received frame = all(TestSource.info(complex, coarseChannels, 1, 9), 1, noise(1), settings)
                .get(0);
        frame.assertBandSumsAreOf(noise(1), FLOAT_ROUNDING);
    }

    @Test
    void theLongestAccumulationStaysExact() throws IOException {
        FabricSettings settings = FabricSettings.of(1, 1 << 20, false);
        Received frame = all(TestSource.info(false, 2, 9, 9), 1, (step, value) -> 1 + step % 2, settings)
                .get(0);
        assertThat(frame.s3()).containsOnly((1 + 64.0) * (1 << 19));
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 1024})
    void noiseKeepsItsSums120DbBelowATone(int fftSize) throws IOException {
        Signal signal = tone(1e6, 0.125).plus(noise(1));
        FabricSettings settings = FabricSettings.of(fftSize, 16, true);
        all(TestSource.info(true, 1, 1e7, 1e7), 1, signal, settings).get(0).assertIsOf(signal, FLOAT_ROUNDING);
    }

    @Test
    void framesDoNotDependOnTheCountOfThreads() throws IOException {
        FabricSettings settings =
                FabricSettings.of(1024, 150, true).withGapSpectra(3).withBandSums(true);
        // The tone fades from a strength that needs doubles to one at which floats will do.
        Signal fading = (step, value) -> tone(12_000, 0.2).at(step, value) * Math.exp(-step / 4e5);
        Signal signal = noise(100).plus(fading).replaced(200_000, 5000, 0);
        List<Received> alone = Received.all(fabric(signal, 4 * settings.periodSamples(), 1), settings);
        assertThat(alone).hasSize(4).isEqualTo(Received.all(fabric(signal, 4 * settings.periodSamples(), 5), settings));
    }

    @Test
    void invalidSpectraAreLeftOutOfTheSums() throws IOException {
        Signal holed = tone(10, 0.25).replaced(70, 1, Double.NaN).replaced(300, 100, 0);
        Received frame = all(adc(true), 1, holed, SMALL.withWindow(Window.RECT)).get(0);
        assertThat(frame.spectra()).isEqualTo(12);
        assertThat(frame.s1().get(48)).isCloseTo(12.0 * 640 * 640, withinPercentage(1e-4));
        assertThat(frame.bandSums()).last(DOUBLE).isCloseTo(12 * Math.pow(640, 4), withinPercentage(1e-4));
    }

    @Test
    void aDeadCoarseChannelCostsOnlyItself() throws IOException {
        Signal signal = (step, value) -> value / 2 == 1 ? Double.NaN : noise(1).at(step, value);
        Received frame = all(TestSource.info(true, 3, 9, 9), 1, signal, FabricSettings.of(2, 50, true))
                .get(0);
        assertThat(frame.quality()).isEqualTo(Frame.Quality.GOOD);
        assertThat(frame.s1()).extracting(Double::isFinite).containsExactly(true, true, false, false, true, true);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void anInvalidSampleSpoilsOnlyTheGroupsThatHoldItsChannel(double invalid) throws IOException {
        Signal signal = (step, value) -> step == 3 && value == 1 ? invalid : noise(1).at(step, value);
        FabricSettings settings = FabricSettings.of(1, 50, false).withBandSums(true);
        Received frame =
                all(TestSource.info(false, 8, 9, 9), 1, signal, settings).get(0);
        assertThat(frame.bandSums()).extracting(sum -> Double.isNaN(sum)).containsExactly(true, false, false, true);
    }

    @Test
    void theMeanIsRemovedOnlyWhenAsked() throws IOException {
        Signal offset = noise(1).plus((step, value) -> 50);
        assertThat(all(adc(true), 1, offset, SMALL).get(0).s1().get(32)).isGreaterThan(1e7);
        List<Double> removed =
                all(adc(true), 1, offset, SMALL.withRemoveMean(true)).get(0).s1();
        assertThat(removed).allMatch(s1 -> s1 > 50 && s1 < 2000);
        List<Double> unwindowed = all(
                        adc(true), 1, offset, SMALL.withRemoveMean(true).withWindow(Window.RECT))
                .get(0)
                .s1();
        assertThat(unwindowed).containsOnlyOnce(0.0).element(32).isEqualTo(0.0);
    }

    @Test
    void theExponentMovesOnlyWhenItMust() throws IOException {
        long cell = SMALL.cellSamples();
        Signal stepped =
                (step, value) -> noise(1).at(step, value) * (step / cell == 3 ? 30 : step / cell >= 6 ? 1e20 : 1);
        List<Received> frames = all(TestSource.info(true, 1, 1, Double.POSITIVE_INFINITY), 12, stepped, SMALL);
        assertThat(frames.subList(0, 6)).extracting(Received::powerExponent).containsOnly(0);
        assertThat(frames.subList(6, 12))
                .extracting(Received::powerExponent)
                .containsOnly(frames.get(6).powerExponent());
        frames.forEach(frame -> frame.assertIsOf(stepped, FLOAT_ROUNDING));
    }

    @Test
    void aSourceThatPausesIsNotAHangAndDoesNotBlockClosing() throws IOException {
        Semaphore pipe = new Semaphore(0);
        Signal paused = (step, value) -> {
            if (step % SMALL.cellSamples() == 0 && value == 0) {
                pipe.acquireUninterruptibly();
            }
            return noise(1).at(step, value);
        };
        try (Driver driver =
                Driver.open(new SimFabric(new TestSource(adc(true), ENDLESS, paused), Pacing.REAL_TIME), SMALL)) {
            assertThat(driver.next(200)).isEqualTo(Driver.Result.TIMEOUT);
            pipe.release();
            assertThat(Received.next(driver).firstSample()).isZero();
            assertThat(Received.faults(driver)).isEmpty();
        } finally {
            pipe.release(100);
        }
    }

    @Test
    void aWorkerThatDiesIsReported() {
        Signal fatal = (step, value) -> {
            throw new OutOfMemoryError("on purpose");
        };
        assertThatThrownBy(() -> all(adc(true), 1, fatal, SMALL)).hasRootCauseMessage("on purpose");
    }

    @Test
    void refusesMoreChannelsThanMemoryShouldHold() {
        assertThatThrownBy(
                        () -> all(TestSource.info(true, 1 << 20, 1, 1), 1, noise(1), FabricSettings.of(65536, 8, true)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("smaller FFT size");
    }

    private static SimFabric fabric(Signal signal, long samples, int threads) {
        return new SimFabric(new TestSource(adc(true), samples, signal), Pacing.BACK_PRESSURE, threads);
    }

    private static List<Received> all(SignalInfo info, int cells, Signal signal, FabricSettings settings)
            throws IOException {
        TestSource source = new TestSource(info, cells * settings.cellSamples(), signal);
        return Received.all(new SimFabric(source, Pacing.BACK_PRESSURE), settings);
    }
}
