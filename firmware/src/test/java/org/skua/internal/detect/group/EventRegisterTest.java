package org.skua.internal.detect.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.internal.detect.Rig.within;

import java.util.ArrayList;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.skua.internal.detect.Rig;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.judge.Verdict.Kind;
import org.skua.internal.detect.track.Tracker;

class EventRegisterTest {
    /** The events of a sky of noise-like emission and carriers, each given as its SNR. */
    private static List<Finding> events(Rig.Field noise, Rig.Field carrier) {
        Rig.Field power = (cell, c) -> 1 + noise.at(cell, c) + carrier.at(cell, c);
        Rig rig = new Rig(64).start(power, (cell, c) -> 1 - Math.pow(carrier.at(cell, c) / power.at(cell, c), 2));
        Tracker tracker = new Tracker(rig.history, rig.background, rig.taken);
        List<Finding> closed = new ArrayList<>();
        EventRegister register = new EventRegister(rig.history, rig.background, tracker, new Finding.Listener() {
            @Override
            public void counted(Finding finding) {}

            @Override
            public void closed(Finding finding) {
                closed.add(finding);
            }
        });
        tracker.start();
        for (long cell = 0; cell <= rig.history.newest(); cell++) {
            tracker.advance(cell);
        }
        tracker.finish();
        register.advance(true);
        while (rig.history.size() > 0) {
            register.reviewOldest();
            rig.history.dropOldest();
        }
        register.finish();
        return closed;
    }

    @Test
    void aSweepIsOneEventWithItsSlopeAndItsShape() {
        assertThat(events((cell, c) -> within(cell - 10 - (63 - c) / 2, 0, 3) ? 9 : 0, (cell, c) -> 0))
                .singleElement()
                .satisfies(sweep -> {
                    assertThat(sweep.drift() * Rig.M).isCloseTo(-2, Offset.offset(0.01));
                    assertThat(sweep.extent().durationSpectra()).isEqualTo(35 * Rig.M);
                    assertThat(sweep.outline()).hasSizeBetween(8, 16).allMatch(box -> box.width() <= 14);
                });
    }

    @Test
    void aBurstAndTheCarrierThatItCrossesStayApart() {
        List<Finding> events =
                events((cell, c) -> within(cell, 25, 32) ? 4 : 0, (cell, c) -> c == 20 && within(cell, 8, 55) ? 30 : 0);
        assertThat(events).extracting(event -> event.verdict().kind()).containsExactly(Kind.GAUSSIAN, Kind.COHERENT);
        assertThat(events)
                .extracting(Finding::bounds)
                .containsExactly(new Area(0, 63, 25, 32), new Area(20, 20, 8, 55));
    }

    @Test
    void aCarrierTakesTheNoiseLikeSidebandsThatComeAndGoWithIt() {
        assertThat(events(
                        (cell, c) -> within(cell, 20, 40) && within(c, 12, 28) ? Math.abs(c - 20) : 0,
                        (cell, c) -> within(cell, 20, 40) && c == 20 ? 100 : 0))
                .singleElement()
                .satisfies(event -> {
                    assertThat(event.verdict().kind()).isEqualTo(Kind.COHERENT);
                    assertThat(event.bounds()).isEqualTo(new Area(12, 28, 20, 40));
                });
    }

    @Test
    void stationsWhoseSkirtsTouchAreEachAnEvent() {
        assertThat(events((cell, c) -> 0, (cell, c) -> within(cell, 20, 40) && c < 60 ? (c % 3 == 1 ? 40 : 5) : 0))
                .hasSize(20)
                .allMatch(event -> event.peak() % 3 == 1);
    }

    @Test
    void anOutlineStaysSmallHoweverLongItsEvent() {
        List<Area> outline = List.of(new Area(0, 0, 0, 9));
        for (int step = 1; step < 5000; step++) {
            List<Area> areas = new ArrayList<>(outline);
            areas.add(new Area(step, step, 10L * step, 10L * step + 9));
            outline = Outline.of(areas);
        }
        assertThat(Outline.bounds(outline)).isEqualTo(new Area(0, 4999, 0, 49_999));
        assertThat(outline).hasSizeBetween(8, 16).allMatch(box -> box.width() < 500);
    }
}
