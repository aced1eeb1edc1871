package org.skua.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.detect.EventClass.COHERENT;
import static org.skua.detect.EventClass.GAUSSIAN;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One transient is one event, and two are two. */
class GroupingTest {
    private static final int M = 97;

    private final SumsScene scene = new SumsScene(260, 128, M, 1);

    private void addBand(int from, int to, int cell, int cells, double snr) {
        for (int channel = from; channel < to; channel++) {
            scene.add(GAUSSIAN, channel, (cell + 0.4) * M, cells * M, snr);
        }
    }

    @Test
    void aBurstThatIsBellShapedInTimeAndFrequency() {
        for (int channel = 20; channel < 110; channel++) {
            double peak = 6 * Math.exp(-Math.pow((channel - 64) / 12.0, 2));
            scene.add(GAUSSIAN, channel, 80 * M, 6000, t -> peak * Math.exp(-Math.pow((t - 3000) / 900, 2)));
        }
        assertThat(scene.detect().events()).singleElement().satisfies(event -> {
            assertThat(event.eventClass()).isEqualTo(GAUSSIAN);
            assertThat(event.channel()).isBetween(61, 67);
            assertThat(event.lastChannel() - event.firstChannel()).isGreaterThan(35);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.17, 0.22, 0.3, 3})
    void aWideBurstEvenWhereOnlySomeChannelsTrip(double snr) {
        addBand(0, 128, 100, 10, snr);
        assertThat(scene.detect().events()).hasSize(1);
    }

    @Test
    void aBurstThatSweepsAcrossTheBandForLongerThanTheHistory() {
        for (int channel = 0; channel < 128; channel++) {
            scene.add(GAUSSIAN, channel, (200 - channel) * M, 6 * M, 5);
        }
        assertThat(scene.detect().events()).extracting(Event::eventClass).containsExactly(GAUSSIAN);
    }

    @Test
    void aWideBurstAcrossACarrierAndAMask() {
        scene.add(COHERENT, 50, 0, 1e9, 5);
        addBand(30, 90, 100, 20, 4);
        SumsScene.Result result = scene.detect(config -> config.mask(70, 73));
        assertThat(result.counted()).extracting(Event::eventClass).containsExactly(COHERENT, GAUSSIAN);
        assertThat(result.share(Flags.COHERENT, 50, 0, 260)).isEqualTo(1);
    }

    @Test
    void aCarrierThatComesOnInTheMiddleOfAWideBurst() {
        addBand(30, 90, 100, 40, 3);
        scene.add(COHERENT, 50, 110 * M, 12 * M, 100);
        SumsScene.Result result = scene.detect();
        assertThat(result.events()).extracting(Event::eventClass).containsExactlyInAnyOrder(COHERENT, GAUSSIAN);
        assertThat(result.share(Flags.COHERENT, 50, 110, 122)).isEqualTo(1);
        assertThat(result.share(Flags.GAUSSIAN, 51, 101, 140)).isEqualTo(1);
    }

    @Test
    void twoBurstsInOneChannelSevenCellsApart() {
        for (int channel = 0; channel < 128; channel += 4) {
            scene.add(GAUSSIAN, channel, 100 * M, 10 * M, 5).add(COHERENT, channel, 117 * M, 10 * M, 5);
        }
        SumsScene.Result result = scene.detect();
        for (int channel = 0; channel < 128; channel += 4) {
            assertThat(result.in(channel)).extracting(Event::eventClass).containsExactly(GAUSSIAN, COHERENT);
        }
    }

    @Test
    void aWidePulseTooShortForAVerdictIsNoPartOfTheCarrierItCrosses() {
        for (int channel = 0; channel < 128; channel++) {
            scene.add(GAUSSIAN, channel, 110.3 * M, 30, 30);
        }
        SumsScene.Result result = scene.add(COHERENT, 50, 90 * M, 50 * M, 10).detect();
        assertThat(result.events())
                .extracting(event -> event.lastChannel() - event.firstChannel() + 1)
                .containsExactlyInAnyOrder(1, 128);
        assertThat(result.share(Flags.COHERENT, 20, 110, 111)).isZero();
    }

    @Test
    void aWideBurstWithAHoleInIt() {
        addBand(20, 60, 100, 1, 5);
        addBand(62, 100, 100, 1, 5);
        assertThat(scene.detect().events()).hasSize(1);
    }

    @Test
    void theBrightestChannelOfAWideCoherentImpulseDoesNotMakeItGaussian() {
        for (int seed = 0; seed < 40; seed++) {
            SumsScene impulse = new SumsScene(80, 64, M, seed);
            for (int channel = 0; channel < 64; channel++) {
                impulse.add(COHERENT, channel, 70.3 * M, 5, 20);
            }
            assertThat(impulse.detect(config -> config.hasS3(true)).events())
                    .isNotEmpty()
                    .noneMatch(event -> event.eventClass() == GAUSSIAN);
        }
    }
}
