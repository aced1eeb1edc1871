package org.skua.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.skua.detect.EventClass.COHERENT;
import static org.skua.detect.EventClass.GAUSSIAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search in time and frequency, on channels that a window ties together. */
class WideSkyTest {
    @Test
    void falseEventsStayWithinTheirBudget() {
        assertThat(new WindowedScene(4000, 256, 16, 1).detect(config -> config.falseEventRate(1e-4)))
                .as("of a budget of 102")
                .hasSizeBetween(15, 102);
    }

    @Test
    void aWindowThatTheDetectorWasNotToldOfCostsNoEvents() {
        assertThat(new WindowedScene(3000, 512, 16, 2).detect(config -> config.leakyChannels(false)))
                .isEmpty();
    }

    @Test
    void gaussianEmissionOfEveryShapeIsNeverCoherent() {
        List<Event> events = Budgets.emission(900, 32, 3).detect();
        assertThat(events).noneMatch(event -> event.eventClass() == COHERENT);
        assertThat(events.stream().filter(event -> event.eventClass() == GAUSSIAN))
                .hasSizeGreaterThan(50);
        assertThat(events).allSatisfy(event -> assertThat(event.outline()).hasSizeBetween(1, Event.MOST_BOXES));
    }

    @ParameterizedTest
    @CsvSource({
        "1.04, 1000, 0",
        "1.07, 1000, 0",
        "0.93, 1000, 0",
        "0.95, 40, 0",
        "0.85, 10, 0",
        "0.85, 40, 0",
        "0.5, 30, 0",
        "1.12, 1000, 1",
        "1.5, 1000, 1"
    })
    void aStepOrADipInGainOnARippledBandpassGivesAtMostOneEvent(double gain, int cells, int most) {
        assertThat(new WindowedScene(420, 128, 97, 4)
                        .gain((cell, c) -> (cell >= 120 && cell < 120 + cells ? gain : 1) * (1.2 + Math.sin(c / 2.0)))
                        .detect())
                .hasSizeLessThanOrEqualTo(most);
    }

    /** 150 trials put 68 % within ±11 % at three sigma. */
    @Test
    void theErrorsOfAFlatWideBurstCover68Percent() {
        WindowedScene scene = new WindowedScene(90 + 30 * 25, 200, 32, 5);
        for (int trial = 0; trial < 150; trial++) {
            double start = 70 + trial * 5 + trial * 0.37 % 1;
            scene.add(start, start + 9.5, trial % 5 * 40 + 4, trial % 5 * 40 + 23, (cell, c) -> 3);
        }
        List<Event> events = scene.detect();
        assertThat(events.stream().filter(e -> Math.abs(e.snr() - 3) <= e.snrSigma()))
                .hasSizeBetween(85, 119);
        assertThat(events.stream().filter(e -> Math.abs(e.durationSpectra() - 9.5 * 32) <= e.durationSigma()))
                .hasSizeBetween(85, 119);
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN", "COHERENT"})
    void shortBrightBurstsGetTheirClassWithTwoPolarisationsSummed(EventClass kind) {
        SumsScene scene = new SumsScene(110, 600, 97, 6);
        IntStream.range(0, 200).forEach(i -> scene.add(kind, 3 * i, 70 * 97 + 13 * i, 40, 40));
        List<Event> events = scene.detect(config -> config.hasS3(true).shape(2)).events();
        assertThat(events).hasSize(200);
        assertThat(events.stream().filter(event -> event.eventClass() == kind && event.basis() == Event.Basis.S3))
                .hasSizeGreaterThan(186);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, -1, Float.NaN, Float.POSITIVE_INFINITY, 1})
    void impossibleBandSumsProveNothing(float value) {
        WindowedScene scene = new WindowedScene(150, 64, 32, 7).add(90, 110, 20, 40, (cell, c) -> 5);
        List<Event> events = new ArrayList<>();
        Detector detector = new Detector(scene.config().build(), new DetectorListener() {
            @Override
            public void closed(Event event) {
                events.add(event);
            }
        });
        Frame frame = new Frame(64, true, true);
        for (int cell = 0; cell < 150; cell++) {
            scene.draw(cell, frame);
            Arrays.fill(frame.bandSums(), value);
            detector.accept(frame);
        }
        detector.finish();
        assertThat(events).extracting(Event::eventClass).containsExactly(GAUSSIAN);
    }

    @Test
    void anImpossibleS3ProvesNothing() {
        SumsScene scene = new SumsScene(150, 8, 97, 8).add(GAUSSIAN, 3, 90 * 97, 500, 5);
        scene.damage((cell, frame) -> Arrays.fill(frame.s3(), 0));
        assertThat(scene.detect(config -> config.hasS3(true)).events())
                .extracting(Event::eventClass)
                .containsExactly(GAUSSIAN);
    }

    @Test
    void aSteadyCarrierDoesNotTakeShortBurstsBesideIt() {
        SumsScene scene = new SumsScene(300, 64, 97, 9).add(COHERENT, 5, 0, 1e9, 5);
        IntStream.range(0, 10).forEach(i -> scene.add(GAUSSIAN, 7, (80.3 + 20 * i) * 97, 150, 20));
        assertThat(scene.detect(config -> config.hasS3(true).leakyChannels(true))
                        .in(7))
                .hasSize(10);
    }

    @Test
    void aTransmitterThatOutlastsItsTraceIsGivenItsWholeLength() {
        assertThat(new SumsScene(600, 8, 64, 10)
                        .add(COHERENT, 3, 80 * 64, 480 * 64, 5)
                        .detect()
                        .events())
                .singleElement()
                .satisfies(event -> assertThat(event.durationSpectra()).isBetween(479.0 * 64, 482.0 * 64));
    }

    @Test
    void anEventThatNeverGetsAVerdictIsCountedByTheLongestBurst() {
        SumsScene scene = new SumsScene(700, 24, 97, 11);
        IntStream.range(0, 600).forEach(i -> scene.add(GAUSSIAN, 8 + Math.abs(i % 18 - 9), (80 + i) * 97, 97, 5));
        assertThat(scene.detect().countedAt()).singleElement().matches(cell -> cell <= 80 + 384);
    }

    @Test
    void aFrameWithoutThePromisedBandSumsIsRefused() {
        Detector detector =
                new Detector(DetectorConfig.builder(8, 97).hasBandSums(true).build(), new DetectorListener() {});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> detector.accept(new Frame(8, true)))
                .withMessageContaining("band sums");
    }
}
