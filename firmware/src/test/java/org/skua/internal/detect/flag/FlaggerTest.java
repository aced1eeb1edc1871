package org.skua.internal.detect.flag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.internal.detect.Rig.within;

import org.junit.jupiter.api.Test;
import org.skua.internal.detect.Rig;
import org.skua.internal.detect.Stages;
import org.skua.internal.detect.group.Finding;

class FlaggerTest {
    /** The flags of one channel from cell 18 to cell 31, as digits, given its excess and its SK. */
    private static String flags(Rig.Field excess, Rig.Field sk) {
        Rig rig = new Rig(1).start((cell, c) -> 1 + excess.at(cell, c), sk);
        Stages stages = new Stages(rig.history, new Finding.Listener() {
            @Override
            public void counted(Finding finding) {}

            @Override
            public void closed(Finding finding) {}
        });
        stages.end();
        StringBuilder flags = new StringBuilder();
        while (rig.history.size() > 0) {
            stages.finishOldest();
            flags.append(rig.history.row(rig.history.oldest()).flags[0]);
            rig.history.dropOldest();
        }
        return flags.substring(18, 32);
    }

    @Test
    void aCarrierTakesTheCellOnEachSide() {
        assertThat(flags((cell, c) -> within(cell, 20, 29) ? 9 : 0, (cell, c) -> within(cell, 20, 29) ? 0.19 : 1))
                .isEqualTo("02222222222220");
    }

    @Test
    void aBurstIsKeptButForASparkInIt() {
        assertThat(flags((cell, c) -> cell == 25 ? 50 : within(cell, 20, 29) ? 5 : 0, (cell, c) -> cell == 25 ? 80 : 1))
                .isEqualTo("00111113111100");
    }

    @Test
    void aFaintBurstWithNoVerdictLosesOnlyWhatIsOutsideTheThresholds() {
        assertThat(flags((cell, c) -> within(cell, 20, 29) ? 0.45 : 0, (cell, c) -> cell == 20 ? 2.1 : 1))
                .isEqualTo("00300000000000");
    }

    @Test
    void aBrightBurstWithNoVerdictIsRemoved() {
        assertThat(flags((cell, c) -> cell == 25 ? 5 : 0, (cell, c) -> 1)).isEqualTo("00000003000000");
    }
}
