package org.skua.internal.detect.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.internal.detect.Rig.within;

import java.util.ArrayList;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.skua.internal.detect.Rig;
import org.skua.internal.detect.cells.Area;

class TrackerTest {
    private final Rig rig = new Rig(8);
    private final Tracker tracker = new Tracker(rig.history, rig.background, rig.taken);

    private List<Track> track(Rig.Field power) {
        rig.start((cell, c) -> c == 3 ? power.at(cell, c) : 1);
        tracker.start();
        for (long cell = 0; cell <= rig.history.newest(); cell++) {
            tracker.advance(cell);
        }
        List<Track> tracks = new ArrayList<>();
        tracker.handOver(tracks);
        return tracks;
    }

    @Test
    void aBrightTrackEndsAtItsFirstDarkCell() {
        assertThat(track((cell, c) -> within(cell, 20, 29) || within(cell, 31, 33) ? 20 : 1))
                .extracting(Track::area)
                .containsExactly(new Area(3, 3, 20, 29), new Area(3, 3, 31, 33));
        assertThat(rig.taken.is(3, 30)).isFalse();
    }

    @Test
    void aFaintTrackCarriesOnAcrossADarkCell() {
        assertThat(track((cell, c) -> within(cell, 30, 49) && cell != 42 ? 1.35 : 1))
                .singleElement()
                .satisfies(track -> {
                    assertThat(track.area()).isEqualTo(new Area(3, 3, 30, 49));
                    assertThat(tracker.tracks().holder(3, 42)).isSameAs(track);
                });
    }

    @Test
    void aTrackKeepsTheFaintCellAtEachEdgeAndKnowsWhereItsEnergyLies() {
        assertThat(track((cell, c) -> within(cell, 20, 29) ? 101 : cell == 19 || cell == 30 ? 1.5 : 1))
                .singleElement()
                .satisfies(track -> {
                    assertThat(track.area()).isEqualTo(new Area(3, 3, 19, 30));
                    assertThat(track.onset()).isCloseTo(19.5, Offset.offset(0.05));
                    assertThat(track.end()).isCloseTo(29.5, Offset.offset(0.05));
                    assertThat(track.reachCells()).isZero();
                });
    }

    @Test
    void aDipIsKeptFromTheBackgroundButNotHandedOn() {
        assertThat(track((cell, c) -> within(cell, 20, 29) ? 0.2 : 1)).isEmpty();
        assertThat(rig.taken.is(3, 25)).isTrue();
    }

    @Test
    void aTrackThatIsAdoptedBecomesTheLevel() {
        Track step = track((cell, c) -> cell >= 10 ? 4 : 1).get(0);
        double before = rig.background.level(3);
        tracker.adopt(step);
        assertThat(step.isOpen()).isFalse();
        assertThat(step.isUnfinished()).isTrue();
        assertThat(rig.background.level(3) / before).isCloseTo(4, Offset.offset(0.02));
    }
}
