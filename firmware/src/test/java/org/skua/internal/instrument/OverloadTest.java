package org.skua.internal.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.product.Shedding;

/** A model processor, whose cost for a frame is known at each level, takes frames from a ring that fills at 1 kHz. */
class OverloadTest {
    private static final int SLOTS = 1024;
    private static final double[] COST_BY_LEVEL = {1, 0.9, 0.75, 0.6, 0.2};

    private Overload overload = new Overload(0);
    private double millis;
    private long taken;
    private double fullest;

    /** The level of each frame, while a frame at full effort takes this share of its own period. */
    private List<Shedding> run(int frames, double load) {
        List<Shedding> levels = new ArrayList<>();
        for (int i = 0; i < frames; i++) {
            millis = Math.max(millis, (double) ++taken);
            double fill = (Math.floor(millis) - taken) / SLOTS;
            fullest = Math.max(fullest, fill);
            Shedding level = overload.next(fill, (long) (millis * 1e6));
            millis += load * COST_BY_LEVEL[level.number];
            levels.add(level);
        }
        return levels;
    }

    @ParameterizedTest
    @CsvSource({"0.99, NONE", "1.05, CUTOUTS", "1.25, MEASUREMENT", "1.6, LISTING", "4.5, SEARCH"})
    void shedsNoMoreThanItMustAndLosesNothing(double load, Shedding most) {
        assertThat(run(100_000, load)).contains(most).allMatch(most::includes);
        assertThat(fullest).isLessThan(0.8);
    }

    /** At a load of 3, a frame costs 1.8 periods with the search and 0.6 without, so a third can be searched. */
    @Test
    void searchesAsManyFramesAsTheProcessorCanAfford() {
        long searched = run(100_000, 3).stream()
                .filter(level -> level != Shedding.SEARCH)
                .count();
        assertThat(searched / 100_000.0).isCloseTo(1 / 3.0, within(0.02));
    }

    @Test
    void takesEverythingOnAgainOnceTheSkyIsQuiet() {
        run(5000, 3);
        assertThat(run(6000, 0.3).subList(5000, 6000)).containsOnly(Shedding.NONE);
    }

    /** Making a product or collecting garbage holds acquisition up again and again, however quiet the sky is. */
    @Test
    void regularPausesDoNotKeepWorkShedAfterASurge() {
        run(5000, 3);
        List<Shedding> levels = List.of();
        for (int product = 0; product < 12; product++) {
            millis += 100;
            levels = run(500, 0.3);
        }
        assertThat(levels).containsOnly(Shedding.NONE);
    }

    /** Each block of 0.9 s fills most of the ring at once, and is worked off before the next comes. */
    @Test
    void aPipesBlocksShedNothingButItsOverloadDoes() {
        overload = new Overload(1);
        run(1, 0.5);
        for (int block = 0; block < 10; block++) {
            millis = taken + 900.0;
            assertThat(run(900, 0.05)).containsOnly(Shedding.NONE);
            run(100, 0.05);
        }
        assertThat(run(5000, 1.6)).contains(Shedding.LISTING);
        assertThat(run(6000, 0.3)).last().isEqualTo(Shedding.NONE);
    }

    @Test
    void aShortPauseShedsNothing() {
        millis = 200;
        assertThat(run(5000, 0.5)).containsOnly(Shedding.NONE);
        assertThat(overload.frames()).isZero();
    }
}
