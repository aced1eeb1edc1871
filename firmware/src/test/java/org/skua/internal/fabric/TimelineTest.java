package org.skua.internal.fabric;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimelineTest {
    private static final FabricSettings SETTINGS =
            FabricSettings.of(16, 8, true).withGapSpectra(2);
    private static final Generation FIRST = new Generation(0, 0, SETTINGS, FrameLayout.of(SETTINGS, 1));
    private static final long PERIOD = 160;

    private final Timeline timeline = new Timeline();

    @Test
    void theSequenceMayWrapAndTheSamplesPass48Bits() {
        long start = (1L << 48) - PERIOD;
        place(-2, start);
        assertThat(timeline.disorder(1, start + 3 * PERIOD)).isNull();
        FrameHeader header = place(1, start + 3 * PERIOD);
        assertThat(header.lostFrames()).isEqualTo(2);
        assertThat(header.continues()).isTrue();
        assertThat(timeline.disorder(-1, start + PERIOD)).isEqualTo(Counter.FRAMES_LATE);
    }

    @Test
    void timeThatRunsBackwardsIsCorrupt() {
        place(5, 1000);
        assertThat(timeline.disorder(6, 1127)).isEqualTo(Counter.FRAMES_CORRUPT);
        assertThat(timeline.disorder(6, 1128)).isNull();
    }

    @Test
    void aRestartOffTheGridLosesEveryCellItTouches() {
        place(5, 1000);
        FrameHeader header = place(6, 1000 + 3 * PERIOD + 1);
        assertThat(header.lostFrames()).isEqualTo(3);
        assertThat(header.continues()).isFalse();
    }

    @Test
    void framesDiscardedBeforeTheFirstAreLost() {
        timeline.discard();
        timeline.discard();
        assertThat(place(2, 2 * PERIOD).lostFrames()).isEqualTo(2);
    }

    private FrameHeader place(int sequence, long firstSample) {
        FrameHeader header = new FrameHeader(FIRST);
        header.sequence = sequence;
        header.firstSample = firstSample;
        timeline.place(header);
        return header;
    }
}
