package org.skua.internal.host.output;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HoleFillerTest {
    private final HoleFiller filler = new HoleFiller(4);

    private float[] filled(double... power) {
        float[] filled = new float[power.length];
        filler.fill(power, filled);
        return filled;
    }

    @Test
    void aHoleTakesTheLevelOfItsChannel() {
        filled(1, 2, 3, 4);
        assertThat(filled(1.5, NaN, NaN, 5)).containsExactly(1.5f, 2, 3, 5);
    }

    @Test
    void aChannelThatNeverKeptACellBorrowsFromANeighbour() {
        assertThat(filled(NaN, 2, NaN, 4)).containsExactly(2, 2, 2, 4);
    }

    @Test
    void aBurstThatIsKeptHardlyMovesTheLevel() {
        filled(1, 1, 1, 1);
        assertThat(filled(1000, 1, 1, 1)[0]).isEqualTo(1000);
        assertThat(filled(NaN, 1, 1, 1)[0]).isBetween(1f, 1.05f);
    }

    @Test
    void theLevelFollowsALastingStep() {
        filled(1, 1, 1, 1);
        for (int i = 0; i < 400; i++) {
            filled(10, 1, 1, 1);
        }
        assertThat(filled(NaN, 1, 1, 1)[0]).isBetween(9.9f, 10f);
    }
}
