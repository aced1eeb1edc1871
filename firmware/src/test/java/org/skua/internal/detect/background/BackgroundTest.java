package org.skua.internal.detect.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.detect.Rig;
import org.skua.internal.detect.cells.Lags;

class BackgroundTest {
    /** Runs a rig on to a frame, with the cells of one channel from 100 to 199 taken or not. */
    private static Rig run(Rig.Field power, long last, boolean taken) {
        Rig rig = new Rig(64).start(power);
        for (long cell = 0; cell < rig.history.newest() - Lags.WIDE_SEARCH + 1; cell++) {
            rig.background.settle(cell);
        }
        while (rig.history.newest() < last) {
            rig.background.learnOldest();
            rig.taken.clear(rig.history.oldest());
            rig.history.dropOldest();
            rig.add(power, (cell, channel) -> 1);
            long now = rig.history.newest();
            rig.background.admit(now);
            rig.taken.set(7, now, taken && Rig.within(now, 100, 199));
            rig.background.settle(now - Lags.WIDE_SEARCH);
        }
        return rig;
    }

    @Test
    void theFirstLevelIsThatOfTheQuietCellsThoughABurstFillsMost() {
        Rig rig = new Rig(4).start((cell, channel) -> channel == 2 && cell >= 5 ? 6 : 1);
        assertThat(rig.background.excess(2, 3)).isCloseTo(0, within(0.01));
        assertThat(rig.background.excess(2, 40)).isCloseTo(5, within(0.05));
        assertThat(rig.background.levelCells(2)).isEqualTo(5);
    }

    @Test
    void aLevelDoesNotLearnFromTakenCells() {
        Rig.Field burst = (cell, channel) -> channel == 7 && Rig.within(cell, 100, 199) ? 3 : 1;
        assertThat(run(burst, 270, true).background.excess(7, 270)).isCloseTo(0, within(0.01));
        assertThat(run(burst, 270, false).background.excess(7, 270)).isLessThan(-0.4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.93, 1.07})
    void aSmallStepInGainLeavesNoExcessBeforeOrAfterIt(double step) {
        Rig rig = run((cell, channel) -> cell < 100 ? 1 : step, 130, false);
        for (long cell = 90; cell <= 130; cell++) {
            assertThat(rig.background.excess(20, cell)).isCloseTo(0, within(0.01));
        }
    }

    @Test
    void aFaintFlashOverTheBandIsGainAtFirstAndABurstOnceItIsOver() {
        Rig.Field flash = (cell, channel) -> Rig.within(cell, 100, 109) ? 1.07 : 1;
        assertThat(run(flash, 110, false).background.excess(20, 105)).isCloseTo(0, within(0.01));
        assertThat(run(flash, 130, false).background.excess(20, 105)).isCloseTo(0.07, within(0.01));
    }

    @Test
    void anImpulsiveBackgroundIsRestless() {
        Rig rig = new Rig(2).start((cell, channel) -> 1, (cell, channel) -> 1 + channel);
        assertThat(rig.background.restlessness(0)).isEqualTo(1);
        assertThat(rig.background.restlessness(1)).isBetween(1.9, 2.0);
    }
}
