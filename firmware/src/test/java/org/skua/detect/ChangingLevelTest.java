package org.skua.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.skua.detect.EventClass.COHERENT;
import static org.skua.detect.EventClass.GAUSSIAN;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Carriers and backgrounds whose strength does not hold still. */
class ChangingLevelTest {
    private static final int M = 97;
    private static final int CELLS = 1000;
    private static final int CHANNELS = 24;

    /** The same source in every third channel, each with noise of its own. */
    private static SumsScene.Result detectCopies(EventClass kind, int firstCell, int cells, DoubleUnaryOperator snr) {
        SumsScene scene = new SumsScene(CELLS, CHANNELS, M, 1);
        for (int channel = 1; channel < CHANNELS; channel += 3) {
            scene.add(kind, channel, firstCell * M, cells * M, t -> snr.applyAsDouble(t / M));
        }
        return scene.detect();
    }

    private static void assertOneEventEach(SumsScene.Result result, EventClass kind) {
        for (int channel = 1; channel < CHANNELS; channel += 3) {
            assertThat(result.in(channel)).extracting(Event::eventClass).containsExactly(kind);
        }
    }

    @Test
    void aFaintCarrierIsNotLostOnceFound() {
        SumsScene.Result result = detectCopies(COHERENT, 0, CELLS, cell -> 0.5);
        assertOneEventEach(result, COHERENT);
        assertThat(result.events()).allMatch(Event::ongoing);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 300})
    void aCarrierThatFadesDeeplyIsCountedOnce(int periodCells) {
        assertOneEventEach(
                detectCopies(COHERENT, 0, CELLS, cell -> 10 + 9 * Math.sin(2 * Math.PI * cell / periodCells)),
                COHERENT);
    }

    @Test
    void aCarrierThatIsTurnedDownIsCountedOnce() {
        assertOneEventEach(detectCopies(COHERENT, 0, CELLS, cell -> cell < 300 ? 10 : 1.5), COHERENT);
    }

    @Test
    void theCellInWhichACarrierEndsDoesNotLowerItsSnr() {
        assertThat(detectCopies(COHERENT, 0, 201, cell -> cell < 200.9 ? 1e4 : 0)
                        .events())
                .hasSize(CHANNELS / 3)
                .allSatisfy(event -> assertThat(event.snr()).isCloseTo(1e4, withinPercentage(10)));
    }

    @Test
    void theDeclineOfABurstThatBecameTheBackgroundIsNoNewEvent() {
        assertOneEventEach(detectCopies(GAUSSIAN, 100, 600, cell -> 10 - Math.abs(cell - 300) / 30), GAUSSIAN);
    }

    @Test
    void aStepIsForgottenOnTimeThoughACarrierCameAndWentOnTopOfIt() {
        SumsScene.Result result = new SumsScene(500, 8, M, 2)
                .gain((cell, channel) -> channel == 3 && cell >= 100 ? 2 : 1)
                .add(COHERENT, 3, 120 * M, 15 * M, 20)
                .detect(config -> config.longestBurstCells(200));
        assertThat(result.share(Flags.CLEAN, 3, 302, 500)).isGreaterThan(0.97);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.4})
    void aDipAmongTheFirstCellsIsNotTakenForTheBackground(double depth) {
        assertThat(new SumsScene(200, 32, M, 3)
                        .gain((cell, channel) -> cell >= 10 && cell < 20 ? depth : 1)
                        .detect()
                        .events())
                .isEmpty();
    }
}
