package org.skua.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.skua.detect.EventClass.COHERENT;
import static org.skua.detect.EventClass.GAUSSIAN;
import static org.skua.detect.EventClass.UNRESOLVED;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a receiver on a mast does to a detector. */
class RealSkyTest {
    private static final int M = 97;
    private static final double FOR_EVER = 1e9;

    @ParameterizedTest
    @ValueSource(doubles = {1, 5, 1e4})
    void aCarrierFromTheFirstFrameIsFlaggedThroughoutAndCountedOnce(double snr) {
        SumsScene.Result result =
                new SumsScene(1500, 8, M, 1).add(COHERENT, 3, 0, FOR_EVER, snr).detect();
        assertThat(result.share(Flags.COHERENT, 3, 0, 1500)).isEqualTo(1);
        assertThat(result.countedAt()).containsExactly(63);
        assertThat(result.events()).singleElement().satisfies(event -> {
            assertThat(event.ongoing()).isTrue();
            assertThat(event.durationSpectra()).isEqualTo(1500 * M);
            assertThat(event.snr()).isCloseTo(snr, within(0.1 * snr));
        });
    }

    @ParameterizedTest
    @CsvSource({"0, 5", "0, 1", "100, 5", "100, 1", "30, 50"})
    void aCarrierThatEndsLeavesItsChannelCleanAndAlert(int start, double snr) {
        SumsScene.Result result = new SumsScene(1000, 8, M, 2)
                .add(COHERENT, 3, start * M, (700 - start) * M, snr)
                .add(GAUSSIAN, 3, 800 * M, 20 * M, 2)
                .detect();
        assertThat(result.events()).extracting(Event::eventClass).containsExactly(COHERENT, GAUSSIAN);
        assertThat(result.events().get(0).durationSpectra()).isCloseTo((700.0 - start) * M, within(6.0 * M));
        assertThat(result.events().get(1).snr()).isCloseTo(2, within(0.3));
        assertThat(result.share(Flags.COHERENT, 3, start, 694)).isEqualTo(1);
        assertThat(result.share(Flags.CLEAN, 3, 706, 799)).isGreaterThan(0.95);
    }

    @Test
    void aCarrierIsLetGoThoughTheLevelRoseWhileItWasOn() {
        SumsScene.Result result = new SumsScene(1100, 8, M, 3)
                .add(COHERENT, 3, 100 * M, 600 * M, 5)
                .gain((cell, channel) -> channel == 3 && cell > 300 ? 2 : 1)
                .detect();
        assertThat(result.events()).extracting(Event::eventClass).containsExactly(COHERENT);
        assertThat(result.share(Flags.CLEAN, 3, 705, 1100)).isGreaterThan(0.97);
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "100, 2", "100, 10"})
    void aTrainOfPulsesThatNeverEndsIsOneEvent(int start, int on) {
        SumsScene.Result result = new SumsScene(1500, 8, M, 4)
                .add(COHERENT, 3, start * M, FOR_EVER, t -> t % 20 < on ? 20 : 0)
                .detect(config -> config.hasS3(true));
        assertThat(result.events()).extracting(Event::eventClass).containsExactly(start == 0 ? UNRESOLVED : COHERENT);
        assertThat(result.share(Flags.CLEAN, 3, start, 1500)).isZero();
    }

    @Test
    void aLongBurstThreeCellsAfterTheStartIsNotTakenForTheBackground() {
        assertThat(new SumsScene(200, 8, M, 13)
                        .add(GAUSSIAN, 3, 350, 100 * M, 5)
                        .detect()
                        .events())
                .singleElement()
                .satisfies(event -> assertThat(event.snr()).isCloseTo(5, within(3 * event.snrSigma())));
    }

    @Test
    void anImpulsiveBackgroundGivesNoStormAndHidesNoBurst() {
        SplittableRandom random = new SplittableRandom(14);
        SumsScene scene = new SumsScene(600, 32, M, 14).add(COHERENT, 9, 300 * M, 20 * M, 20);
        for (int channel = 0; channel < 32; channel++) {
            scene.add(GAUSSIAN, channel, 0, FOR_EVER, t -> random.nextInt(8) == 0 ? 2.5 : 0);
        }
        SumsScene.Result result = scene.detect();
        assertThat(result.events()).hasSizeLessThan(4);
        assertThat(result.share(Flags.COHERENT, 9, 300, 320)).isEqualTo(1);
    }

    @Test
    void gainDriftGivesNoEvents() {
        assertThat(new SumsScene(1500, 64, M, 5)
                        .gain((cell, channel) ->
                                (1 + 0.3 * Math.sin(cell / 250.0)) * (1 + 0.04 * Math.sin(cell / 300.0 + channel)))
                        .detect()
                        .events())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.5, 0.9, 1.05, 1.1, 1.15, 1.25, 2, 100})
    void aLastingStepGivesAtMostOneEventAndIsThenForgotten(double step) {
        SumsScene.Result result = new SumsScene(520, 200, M, 6)
                .gain((cell, channel) -> cell < 120 ? 1 : step)
                .add(GAUSSIAN, 77, 420 * M, 20 * M, 2)
                .detect();
        assertThat(result.events()).hasSizeBetween(1, step < 1 ? 1 : 2);
        assertThat(result.events().get(result.events().size() - 1).snr()).isCloseTo(2, within(0.3));
        assertThat(result.flaggedShare(300, 520)).isLessThan(0.005);
    }

    @Test
    void aStepInOneChannelIsForgottenAfterTheLongestBurst() {
        SumsScene.Result result = new SumsScene(600, 8, M, 7)
                .gain((cell, channel) -> channel == 3 && cell >= 100 ? 3 : 1)
                .detect(config -> config.longestBurstCells(200));
        assertThat(result.events()).singleElement().matches(Event::ongoing);
        assertThat(result.share(Flags.CLEAN, 3, 302, 600)).isGreaterThan(0.97);
    }

    @Test
    void aPassingDipIsNotLearnt() {
        assertThat(new SumsScene(400, 64, M, 8)
                        .gain((cell, channel) -> cell >= 150 && cell < 180 ? 0.6 : 1)
                        .detect()
                        .events())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(floats = {0, Float.NaN, Float.POSITIVE_INFINITY, -1})
    void impossibleSumsAreSuspectAndLeaveTheBackgroundSound(float value) {
        SumsScene.Result result = new SumsScene(400, 8, M, 9)
                .add(GAUSSIAN, 3, 260 * M, 20 * M, 2)
                .add(COHERENT, 6, 205 * M, 20 * M, 4)
                .damage((cell, frame) -> {
                    frame.s1()[0] = value;
                    frame.s2()[6] = cell < 200 ? value : frame.s2()[6];
                    if (cell >= 100 && cell < 190) {
                        Arrays.fill(frame.s1(), value);
                    }
                })
                .detect();
        assertThat(result.share(Flags.SUSPECT, 0, 0, 400)).isEqualTo(1);
        assertThat(result.share(Flags.SUSPECT, 3, 100, 190)).isEqualTo(1);
        assertThat(result.events()).extracting(Event::eventClass).containsExactly(COHERENT, GAUSSIAN);
        assertThat(result.events().get(1).snr()).isCloseTo(2, within(0.3));
    }

    @Test
    void cellsThatADropoutLeftPartFilledGiveNoEvent() {
        SumsScene scene = new SumsScene(200, 64, M, 10);
        for (int channel = 0; channel < 64; channel++) {
            // An SNR of -1 takes the noise away.
            scene.add(GAUSSIAN, channel, 20.2 * M, 5.5 * M, -1).add(GAUSSIAN, channel, 120.1 * M, 3.7 * M, -1);
        }
        SumsScene.Result result = scene.detect();
        assertThat(result.events()).isEmpty();
        assertThat(result.flaggedShare(120, 124)).isEqualTo(1);
    }

    @Test
    void lostFramesDoNotSplitABurst() {
        SumsScene.Result result = new SumsScene(200, 8, M, 11)
                .add(GAUSSIAN, 3, 100 * M, 40 * M, 5)
                .damage((cell, frame) ->
                        frame.setQuality(cell >= 110 && cell < 120 ? Frame.Quality.UNUSABLE : Frame.Quality.GOOD))
                .detect();
        assertThat(result.events()).singleElement().satisfies(event -> {
            assertThat(event.eventClass()).isEqualTo(GAUSSIAN);
            assertThat(event.durationSpectra()).isCloseTo(40 * M, within(50.0));
        });
        assertThat(result.share(Flags.SUSPECT, 3, 110, 120)).isEqualTo(1);
    }

    @Test
    void clippedFramesShowThatSomethingCameButNotWhat() {
        SumsScene.Result result = new SumsScene(200, 8, M, 12)
                .add(COHERENT, 3, 100 * M, 10 * M, 1000)
                .damage((cell, frame) ->
                        frame.setQuality(cell >= 100 && cell < 110 ? Frame.Quality.CLIPPED : Frame.Quality.GOOD))
                .detect(config -> config.hasS3(true));
        assertThat(result.events()).singleElement().satisfies(event -> {
            assertThat(event.eventClass()).isEqualTo(UNRESOLVED);
            assertThat(event.snr()).isNaN();
        });
        assertThat(result.flaggedShare(100, 110)).isEqualTo(1);
    }

    /** Whatever comes, in either design, each event is counted once and closed once, and each cell gets a flag. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void chaosKeepsTheListenersContract(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int cells = random.nextInt(1, 1500);
        int m = 8 << random.nextInt(4);
        SumsScene scene = new SumsScene(cells, 24, m, seed);
        for (int i = 0; i < 120; i++) {
            double snr = Math.exp(random.nextDouble(-2, 9));
            int period = random.nextInt(1, 500);
            scene.add(
                    random.nextBoolean() ? GAUSSIAN : COHERENT,
                    random.nextInt(24),
                    random.nextDouble(-100, cells) * m,
                    Math.exp(random.nextDouble(-3, 7)) * m,
                    random.nextBoolean() ? t -> snr : t -> t % period < 5 ? snr : 0);
        }
        scene.gain((cell, channel) -> Math.exp(Math.sin(Math.floor(cell / 170.0) * (seed + channel % 3))));
        scene.damage((cell, frame) -> {
            boolean bad = random.nextInt(30) == 0 || (cell + 20 * seed) % 400 < 6 * seed;
            if (bad) {
                frame.setQuality(seed % 2 == 0 ? Frame.Quality.CLIPPED : Frame.Quality.UNUSABLE);
            }
            frame.s1()[random.nextInt(24)] *= random.nextInt(5) == 0 ? Float.intBitsToFloat(random.nextInt()) : 1;
        });
        SumsScene.Result result = scene.detect(config -> config.hasS3(true)
                .leakyChannels(seed % 4 < 2)
                .longestBurstCells(192)
                .design(seed % 3 == 1 ? DetectorConfig.Design.EVOLVING : DetectorConfig.Design.FIXED));
        assertThat(result.flags()).hasSize(cells);
        assertThat(result.events()).isNotEmpty().hasSameSizeAs(result.counted()).allSatisfy(event -> {
            assertThat(event.eventClass())
                    .isEqualTo(result.counted().get((int) event.id()).eventClass());
            assertThat(event.firstCell()).isBetween(0L, event.lastCell());
            assertThat(event.lastCell()).isLessThan(cells);
            assertThat(event.startSpectrum()).isBetween(0.0, (double) cells * m);
        });
        assertThat(result.events()).extracting(Event::id).doesNotHaveDuplicates();
    }
}
