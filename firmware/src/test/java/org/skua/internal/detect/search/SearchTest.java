package org.skua.internal.detect.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.internal.detect.Rig.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.detect.Rig;
import org.skua.internal.detect.cells.Area;

class SearchTest {
    private final List<Find> finds = new ArrayList<>();

    private Search search(Rig rig) {
        return new Search(rig.history, rig.background, rig.taken, find -> {
            finds.add(find);
            Area area = find.area();
            for (long cell = area.firstCell(); cell <= area.lastCell(); cell++) {
                for (int c = area.firstChannel(); c <= area.lastChannel(); c++) {
                    rig.taken.set(c, cell, true);
                }
            }
        });
    }

    private void searchAll(Rig rig) {
        Search search = search(rig);
        search.start();
        for (long cell = 0; cell <= rig.history.newest(); cell++) {
            search.narrow(cell);
        }
        for (long cell = 0; cell <= rig.history.newest(); cell++) {
            rig.background.settle(cell);
            search.wide(cell);
        }
    }

    @Test
    void aFlashTooFaintForAnyChannelIsFoundWithItsOwnEdges() {
        searchAll(new Rig(256).start((cell, c) -> cell == 30 && within(c, 37, 150) ? 1.2 : 1));
        assertThat(finds).containsExactly(new Find.Power(new Area(37, 150, 30, 30), true, true));
    }

    @Test
    void brightChannelsSideBySideDoNotLightTheBoxesAroundThem() {
        searchAll(new Rig(60).start((cell, c) -> cell == 30 && c % 3 == 0 ? 9 : 1));
        assertThat(finds).hasSize(20).allMatch(find -> find.area().width() == 1);
    }

    @Test
    void anImpulseIsFoundByItsSkAndADropoutIsNot() {
        searchAll(new Rig(8)
                .start(
                        (cell, c) -> cell != 30 ? 1 : c == 2 ? 1.2 : c == 5 ? 0.8 : 1,
                        (cell, c) -> cell == 30 && c % 3 == 2 ? 9 : 1));
        assertThat(finds).containsExactly(new Find.Power(new Area(2, 2, 30, 30), true, false));
    }

    @Test
    void aLowSkIsAStandingCarrierOnlyWhereNoExcessExplainsIt() {
        // Both have the SK of a carrier at ρ = 3, but only in channel 5 did that bring its own power.
        searchAll(new Rig(8)
                .start(
                        (cell, c) -> c == 5 && cell >= 10 ? 4 : 1,
                        (cell, c) -> c == 2 || (c == 5 && cell >= 10) ? 7.0 / 16 : 1));
        assertThat(finds.stream().filter(Find.Standing.class::isInstance).map(Find::area))
                .containsExactly(new Area(2, 2, 0, 63));
    }

    @Test
    void aFaintNeighbourIsFoundOnlyBesideATrack() {
        Rig rig = new Rig(32).start((cell, c) -> cell == 31 && c == 11 ? 1.48 : 1);
        searchAll(rig);
        assertThat(finds).isEmpty();
        search(rig).beside(new Area(20, 20, 30, 30), 63, false);
        assertThat(finds).isEmpty();
        search(rig).beside(new Area(10, 10, 30, 30), 63, false);
        assertThat(finds).extracting(Find::area).containsExactly(new Area(11, 11, 31, 31));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8, 13, 100})
    void eachBoxOfThePyramidSumsItsChannels(int channels) {
        double[] values = new SplittableRandom(channels)
                .ints(channels, 0, 100)
                .asDoubleStream()
                .toArray();
        Pyramid pyramid = new Pyramid(channels);
        for (int c = 0; c < channels; c++) {
            pyramid.values()[c] = (float) values[c];
        }
        for (int level = 0; level < pyramid.levels(); level++) {
            float[] sums = new float[pyramid.boxes(level)];
            pyramid.sum(level, sums);
            for (int box = 0; box < sums.length; box++) {
                assertThat((double) sums[box])
                        .isEqualTo(Arrays.stream(
                                        values, pyramid.firstChannel(level, box), pyramid.lastChannel(level, box) + 1)
                                .sum());
            }
        }
        assertThat(pyramid.lastChannel(pyramid.levels() - 1, 0)).isEqualTo(channels - 1);
    }
}
