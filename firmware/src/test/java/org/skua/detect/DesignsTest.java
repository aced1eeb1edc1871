package org.skua.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.skua.detect.EventClass.COHERENT;
import static org.skua.detect.EventClass.GAUSSIAN;

import org.junit.jupiter.api.Test;
import org.skua.detect.DetectorConfig.Design;

/** The paper's two instruments, on a pair of bursts from cell 100.3 to cell 220.3. */
class DesignsTest {
    private static final int M = 97;

    private final SumsScene scene =
            new SumsScene(320, 8, M, 1).add(GAUSSIAN, 2, 100.3 * M, 120 * M, 5).add(COHERENT, 5, 100.3 * M, 120 * M, 5);

    @Test
    void fixedCountsAtTheDelayAndMeasuresTheWhole() {
        SumsScene.Result result = scene.detect();
        assertThat(result.countedAt()).containsExactly(163, 163);
        assertThat(result.counted()).allMatch(Event::ongoing);
        assertThat(result.events()).hasSize(2).allSatisfy(event -> {
            assertThat(event.ongoing()).isFalse();
            assertThat(event.durationSpectra()).isCloseTo(120 * M, within(50.0));
        });
    }

    @Test
    void evolvingAnnouncesWithinAFewCellsAndOnlyOnce() {
        SumsScene.Result result =
                scene.detect(config -> config.design(Design.EVOLVING).evolvingAccuracy(1));
        assertThat(result.counted()).extracting(Event::eventClass).containsExactlyInAnyOrder(GAUSSIAN, COHERENT);
        assertThat(result.countedAt()).allMatch(cell -> cell <= 104);
        assertThat(result.events()).hasSize(2).allMatch(event -> event.lastCell() <= 104);
        assertThat(result.share(Flags.GAUSSIAN, 2, 100, 220)).isEqualTo(1);
        assertThat(result.share(Flags.COHERENT, 5, 100, 220)).isEqualTo(1);
    }

    @Test
    void evolvingGoesOnToTheAccuracyAsked() {
        SumsScene.Result result =
                scene.detect(config -> config.design(Design.EVOLVING).evolvingAccuracy(0.03));
        assertThat(result.events()).hasSize(2).allSatisfy(event -> {
            assertThat(event.snrSigma() / event.snr()).isBetween(0.02, 0.03);
            assertThat(event.snr()).isCloseTo(5, within(3.5 * event.snrSigma()));
            assertThat(event.ongoing()).isTrue();
        });
    }

    @Test
    void evolvingIsNotMisledByItsManyLooks() {
        SumsScene many = new SumsScene(170, 600, M, 2);
        for (int channel = 0; channel < 600; channel += 3) {
            many.add(channel % 2 == 0 ? GAUSSIAN : COHERENT, channel, 80 * M + 7 * channel % 1500, 40 * M, 1.2);
        }
        SumsScene.Result result =
                many.detect(config -> config.design(Design.EVOLVING).hasS3(true));
        assertThat(result.events())
                .hasSize(200)
                .allMatch(event -> event.eventClass() == (event.channel() % 2 == 0 ? GAUSSIAN : COHERENT));
    }
}
