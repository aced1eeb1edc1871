package org.skua.internal.host.receive;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.skua.internal.product.archive.Position;

class ContinuityTest {
    private final Continuity continuity = new Continuity();

    @Test
    void joiningLateIsNoGap() {
        assertThat(continuity.missingBefore(new Position(1, 500))).isZero();
        assertThat(continuity.gapStart(new Position(1, 500))).isEmpty();
    }

    @Test
    void tellsTheNextProductFromAGapAndAStraggler() {
        continuity.advanceTo(new Position(1, 10));

        assertThat(continuity.gapStart(new Position(1, 11))).isEmpty();
        assertThat(continuity.gapStart(new Position(1, 14))).contains(new Position(1, 10));
        assertThat(continuity.missingBefore(new Position(1, 14))).isEqualTo(3);
        assertThat(continuity.isStraggler(new Position(1, 10))).isTrue();
        assertThat(continuity.isStraggler(new Position(1, 11))).isFalse();
    }

    @Test
    void aNewRunMayHideTheEndOfTheOldOneWhichIsStillRemembered() {
        continuity.advanceTo(new Position(1, 10));

        assertThat(continuity.gapStart(new Position(2, 0))).contains(new Position(1, 10));
        assertThat(continuity.missingBefore(new Position(2, 4))).isEqualTo(4);
        continuity.advanceTo(new Position(2, 4));
        assertThat(continuity.gapStart(new Position(1, 11))).isEmpty();
    }

    @Test
    void oneFalseSequenceNumberDoesNotShutOutTheTrueOnes() {
        continuity.advanceTo(new Position(1, 1L << 40));

        assertThat(continuity.isStraggler(new Position(1, 11))).isFalse();
        assertThat(continuity.missingBefore(new Position(1, 11))).isZero();
    }
}
