package org.skua.internal.fabric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.skua.detect.Frame.Quality.CLIPPED;
import static org.skua.detect.Frame.Quality.GOOD;
import static org.skua.detect.Frame.Quality.UNUSABLE;
import static org.skua.internal.fabric.FabricContract.FFT_SIZE;
import static org.skua.internal.signal.TestSource.ENDLESS;
import static org.skua.internal.signal.TestSource.adc;
import static org.skua.internal.signal.TestSource.noise;
import static org.skua.internal.signal.TestSource.tone;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.signal.TestSource;
import org.skua.internal.signal.TestSource.Signal;
import org.skua.internal.support.InputException;

/** What the driver gives out of a sound fabric. */
abstract class FrameContract {
    private static final FabricSettings SETTINGS =
            FabricSettings.of(FFT_SIZE, 16, true).withBandSums(true);
    private static final long CELL = SETTINGS.cellSamples();
    private static final Signal SKY = noise(300).plus(tone(3000, 0.251)).rounded();

    private final FabricContract.Opener opener;
    private final double tolerance;

    FrameContract(FabricContract.Opener opener, double tolerance) {
        this.opener = opener;
        this.tolerance = tolerance;
    }

    @ParameterizedTest
    @EnumSource
    void sumsAreThoseOfTheDefinition(Window window) throws IOException {
        for (boolean complex : new boolean[] {true, false}) {
            FabricSettings settings = FabricSettings.of(FFT_SIZE, 16, complex).withWindow(window);
            List<Received> frames = all(adc(complex), 2 * CELL, SKY, settings);
            assertThat(frames).hasSize(2).allSatisfy(frame -> {
                assertThat(frame.s1()).hasSize(complex ? FFT_SIZE : FFT_SIZE / 2);
                assertThat(frame.quality()).isEqualTo(GOOD);
                frame.assertIsOf(SKY, tolerance);
            });
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bandSumsAreThoseOfTheDefinition(boolean complex) throws IOException {
        FabricSettings settings =
                FabricSettings.of(FFT_SIZE, 8, complex).withS3(complex).withBandSums(true);
        List<Received> frames = all(adc(complex), 2 * settings.cellSamples(), SKY, settings);
        assumeTrue(frames.get(0).settings().bandSums());
        assertThat(frames).hasSize(2).allSatisfy(frame -> frame.assertBandSumsAreOf(SKY, tolerance));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1, 127.5, 2147483648.0, 1e30})
    void powersAreInTheSourcesUnits(double fullScale) throws IOException {
        Signal scaled = SKY.times(fullScale / 8190);
        SignalInfo info = TestSource.info(true, 1, fullScale, Double.POSITIVE_INFINITY);
        all(info, CELL, scaled, SETTINGS).get(0).assertIsOf(scaled, tolerance);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 0",
        "0, 4095, 0, 4095",
        "0, 12288, 3, 0",
        "0, 12287, 2, 4095",
        "5, 9472, 2, 0",
        "5, 10760, 2, 8"
    })
    void theEndOfTheInputIsTold(int gap, long samples, int cells, long leftover) throws IOException {
        TestSource source = new TestSource(adc(true), samples, SKY);
        try (Driver driver = Driver.open(opener.open(source), SETTINGS.withGapSpectra(gap))) {
            List<Received> frames = Received.toEnd(driver);
            assertThat(frames).hasSize(cells);
            for (int cell = 0; cell < cells; cell++) {
                assertThat(frames.get(cell).firstSample()).isEqualTo(cell * (CELL + (long) gap * FFT_SIZE));
                assertThat(frames.get(cell).continues()).isEqualTo(cell > 0);
                frames.get(cell).assertIsOf(SKY, tolerance);
            }
            assertThat(driver.leftoverSamples()).isEqualTo(leftover);
            assertThat(Received.faults(driver)).isEmpty();
            assertThat(driver.next(0)).isEqualTo(Driver.Result.END);
        }
        assertThat(source.isClosed()).isTrue();
    }

    @Test
    void invalidSamplesSpoilTheirCellAndNoOther() throws IOException {
        Signal holed = SKY.replaced(CELL, 1, Double.NaN)
                .replaced(4 * CELL - 1, 1, Double.POSITIVE_INFINITY)
                .replaced(5 * CELL + 700, 100, 0)
                .replaced(7 * CELL, CELL, 0);
        assertThat(all(adc(true), 9 * CELL, holed, SETTINGS))
                .extracting(Received::quality)
                .containsExactly(GOOD, UNUSABLE, GOOD, UNUSABLE, GOOD, UNUSABLE, GOOD, UNUSABLE, GOOD);
    }

    @Test
    void aFrameIsClippedPastTheSetShare() throws IOException {
        Signal clipping = noise(9).rounded().replaced(CELL + 9, 4, 127).replaced(2 * CELL + 9, 5, -128);
        SignalInfo eightBits = TestSource.info(true, 1, 128, 127);
        List<Received> frames = all(eightBits, 3 * CELL, clipping, SETTINGS);
        assertThat(frames).extracting(Received::clippedSamples).containsExactly(0L, 4L, 5L);
        assertThat(frames).extracting(Received::quality).containsExactly(GOOD, GOOD, CLIPPED);
        assertThat(all(eightBits, 3 * CELL, clipping, SETTINGS.withClipFraction(0)))
                .extracting(Received::quality)
                .containsExactly(GOOD, CLIPPED, CLIPPED);
    }

    @Test
    void settingsChangeOnABorderAndLoseNothing() throws IOException {
        SplittableRandom random = new SplittableRandom(7);
        List<Window> windows = List.of(Window.values());
        List<FabricSettings> applied = new ArrayList<>(List.of(SETTINGS));
        try (Driver driver = Driver.open(smallRing(Pacing.BACK_PRESSURE), SETTINGS)) {
            Received frame = Received.next(driver);
            while (applied.size() < 60 || frame.generation() < applied.size() - 1) {
                // Sometimes two at once, so that the first is replaced while it waits.
                for (int changes = random.nextInt(-2, 3); changes > 0 && applied.size() < 60; changes--) {
                    FabricSettings next = FabricSettings.of(FFT_SIZE, random.nextInt(8, 14), true)
                            .withWindow(windows.get(random.nextInt(windows.size())))
                            .withGapSpectra(random.nextInt(3))
                            .withS3(random.nextBoolean())
                            .withBandSums(random.nextBoolean());
                    assertThat(driver.apply(next)).isEqualTo(applied.size());
                    applied.add(next);
                }
                Received before = frame;
                frame = Received.next(driver);
                assertThat(frame.settings()).isEqualTo(driver.capabilities().grant(applied.get(frame.generation())));
                assertThat(frame.firstSample())
                        .isEqualTo(before.firstSample() + before.settings().periodSamples());
                assertThat(frame.continues()).isEqualTo(frame.generation() == before.generation());
                frame.assertIsOf(SKY, tolerance);
            }
            assertThat(Received.faults(driver)).isEmpty();
        }
    }

    @Test
    void refusedSettingsLeaveTheOldOnes() throws IOException {
        try (Driver driver = Driver.open(smallRing(Pacing.BACK_PRESSURE), SETTINGS)) {
            assertThatThrownBy(() -> driver.apply(FabricSettings.of(8, 16, true)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("FFT size cannot be 8");
            for (int cell = 0; cell < 10; cell++) {
                assertThat(Received.next(driver).settings())
                        .isEqualTo(driver.capabilities().grant(SETTINGS));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPauseIsNoLoss(Pacing pacing) throws IOException {
        try (Driver driver = Driver.open(opener.open(new TestSource(adc(true), ENDLESS, SKY), pacing), SETTINGS)) {
            Received before = Received.next(driver);
            driver.stop();
            assertThat(driver.next(20)).isEqualTo(Driver.Result.TIMEOUT);
            driver.apply(SETTINGS.withWindow(Window.RECT));
            driver.start();
            Received after = Received.next(driver);
            assertThat(after.firstSample()).isGreaterThan(before.firstSample());
            assertThat(after.settings().window()).isEqualTo(Window.RECT);
            assertThat(after.continues()).isFalse();
            assertThat(after.lostFrames()).isZero();
            after.assertIsOf(SKY, tolerance);
        }
    }

    @Test
    void realTimeIsNeverAheadOfTheClock() throws IOException {
        long startNanos = System.nanoTime();
        try (Driver driver = Driver.open(smallRing(Pacing.REAL_TIME), SETTINGS)) {
            Received frame = Received.next(driver);
            while (frame.firstSample() < 0.3 * TestSource.RATE_HZ) {
                frame = Received.next(driver);
            }
            assertThat((System.nanoTime() - startNanos) * 1e-9).isGreaterThan(frame.firstSample() / TestSource.RATE_HZ);
        }
    }

    @Test
    void aSourceThatFailsDoesSoAfterItsFrames() throws IOException {
        Signal failing = (step, value) -> {
            if (step == 16 * CELL) {
                throw new InputException("the disk fell out");
            }
            return SKY.at(step, value);
        };
        try (Driver driver = Driver.open(opener.open(new TestSource(adc(true), ENDLESS, failing)), SETTINGS)) {
            assertThatThrownBy(() -> Received.toEnd(driver)).hasMessage("the disk fell out");
            assertThat(driver.count(Counter.FRAMES_RECEIVED)).isEqualTo(16);
        }
    }

    @Test
    void theBuiltInSourceReplacesTheInput() throws IOException {
        FabricSettings settings = SETTINGS.withWindow(Window.RECT).withTestSignal(TestSignal.of(-0.125, 4000, 50));
        SignalInfo info = TestSource.info(true, 1, 1, 1);
        Received frame =
                all(info, 2 * CELL, (step, value) -> Double.NaN, settings).get(1);
        assertThat(frame.quality()).isEqualTo(GOOD);
        assertThat(frame.s1().get(FFT_SIZE * 3 / 8) / 16)
                .isCloseTo(Math.pow(4000.0 * FFT_SIZE, 2), withinPercentage(0.2));
        double floor = frame.s1().stream()
                .skip(FFT_SIZE / 2)
                .mapToDouble(s1 -> s1 / 16)
                .average()
                .orElseThrow();
        assertThat(floor).isCloseTo(2.0 * 50 * 50 * FFT_SIZE, withinPercentage(10));
    }

    private Fabric smallRing(Pacing pacing) throws IOException {
        return ForwardingFabric.withMemory(opener.open(new TestSource(adc(true), ENDLESS, SKY), pacing), 4 * 8192);
    }

    private List<Received> all(SignalInfo info, long samples, Signal signal, FabricSettings settings)
            throws IOException {
        return Received.all(opener.open(new TestSource(info, samples, signal)), settings);
    }
}
