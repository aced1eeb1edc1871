package org.skua.internal.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.skua.internal.signal.SignalInfo;

/** The rate is 1000 samples a second, so a sample is a millisecond. */
class TimekeeperTest {
    private long wallMillis = 50_000;
    private long monotonicMillis = -7000;

    @Test
    void theEpochIsTakenOnceAndThenOnlyTheOffsetMoves() {
        Timekeeper time = keeper(Optional.empty());
        time.frameCame(900, 1000, false);
        pass(1030);
        time.frameCame(1900, 2000, false);
        assertThat(time.pollStepMillis()).isZero();
        assertThat(time.epoch()).contains(Instant.ofEpochMilli(49_000));
        assertThat(time.offsetSeconds()).isCloseTo(0.03, within(1e-9));
    }

    @Test
    void aKnownStartIsNotMovedByAFirstFrameThatIsLate() {
        Timekeeper time = keeper(Optional.empty());
        time.startNow();
        pass(700);
        time.startNow();
        time.frameCame(0, 100, false);
        assertThat(time.epoch()).contains(Instant.ofEpochMilli(50_000));
    }

    @Test
    void aStepMovesTheEpochOnceEvenIfAFrameComesBeforeItIsNoticed() {
        Timekeeper time = keeper(Optional.empty());
        wallMillis += 1_800_000_000_000L;
        time.frameCame(900, 1000, false);
        assertThat(time.pollStepMillis()).isEqualTo(1_800_000_000_000L);
        assertThat(time.pollStepMillis()).isZero();
        assertThat(time.epoch()).contains(Instant.ofEpochMilli(wallMillis - 1000));
        assertThat(time.steps()).isOne();
    }

    @Test
    void aResetFabricGetsAnEpochThatNeverReachesBack() {
        Timekeeper time = keeper(Optional.empty());
        time.frameCame(900, 1000, false);
        pass(500);
        time.frameCame(0, 100, true);
        assertThat(time.epoch()).contains(Instant.ofEpochMilli(50_400));
        time.frameCame(0, 100, true);
        assertThat(time.epoch()).contains(Instant.ofEpochMilli(50_500));
    }

    @Test
    void aRecordingKeepsItsOwnTime() {
        Instant start = Instant.parse("2020-08-13T06:52:20Z");
        Timekeeper time = keeper(Optional.of(start));
        wallMillis += 9000;
        time.frameCame(0, 100, false);
        assertThat(time.pollStepMillis()).isZero();
        assertThat(time.epoch()).contains(start);
    }

    private void pass(long millis) {
        wallMillis += millis;
        monotonicMillis += millis;
    }

    private Timekeeper keeper(Optional<Instant> start) {
        SignalInfo signal = new SignalInfo(
                true, 1, 1, 1, OptionalDouble.of(1000), OptionalDouble.empty(), start, OptionalLong.empty());
        return new Timekeeper(signal, () -> Instant.ofEpochMilli(wallMillis), () -> monotonicMillis * 1_000_000);
    }
}
