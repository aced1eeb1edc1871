package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

/** The power of each cell is its own number, so a pixel tells which cells went into it. The history is the smallest. */
class CutoutCameraTest {
    private static final int CHANNELS = 4;
    private static final int LONGEST_SPAN = 14 * 64;

    private static final class Rig {
        final CutoutBudget budget = new CutoutBudget();
        final CutoutCamera camera;
        long cell;
        LongPredicate isLost = any -> false;

        Rig(long firstCell) {
            cell = firstCell;
            budget.configure(10_000, 1);
            camera = new CutoutCamera(
                    power -> Arrays.fill(power, isLost.test(cell) ? Float.NaN : cell), CHANNELS, 0, firstCell, budget);
        }

        void runTo(long endCell) {
            for (; cell < endCell; cell++) {
                camera.takeFrame(isLost.test(cell), 0);
            }
        }

        List<Cutout> cutouts() {
            return budget.take(0, false).cutouts();
        }
    }

    private static Event event(long firstCell, long lastCell) {
        return new Event(7, EventClass.GAUSSIAN, 1, 1, 1, firstCell, lastCell, 0, 1, 1, 5, 1, 20, false);
    }

    @Property(seed = "4", tries = 400)
    void theWholeEventIsShownHoweverLongItIsAndHoweverLateItCloses(
            @ForAll @IntRange(min = 1000, max = 1100) int historyStart,
            @ForAll @IntRange(min = 1200, max = 1300) int firstCell,
            @ForAll @IntRange(min = 1, max = LONGEST_SPAN - 64) int cells,
            @ForAll @IntRange(max = 40) int delay) {
        Rig rig = new Rig(historyStart);
        rig.runTo(firstCell);
        rig.camera.counted(event(firstCell, firstCell));
        rig.runTo(firstCell + cells + delay);
        rig.camera.closed(event(firstCell, firstCell + cells - 1));
        rig.runTo(firstCell + 2 * cells + delay + 150);

        List<Cutout> cutouts = rig.cutouts();
        assertThat(cutouts).hasSize(1);
        Cutout.Bins time = cutouts.get(0).time();
        assertThat(time.first()).isLessThan(firstCell);
        assertThat(time.end()).isGreaterThan(firstCell + cells);
        assertThat(time.width() == 1 || cells > 8 || delay > 2).isTrue();
        for (int t = 0; t < time.count(); t++) {
            assertThat((double) cutouts.get(0).power(t, 1)).isCloseTo(time.middle(t) - 0.5, withinPercentage(0.15));
        }
    }

    @Property(seed = "5", tries = 50)
    void aBinIsTheMeanOfItsFramesThatWereNotLost(@ForAll @IntRange(min = 20, max = 500) int cells) {
        Rig rig = new Rig(1000);
        rig.isLost = cell -> cell % 7 == 0;
        rig.runTo(1200);
        rig.camera.counted(event(1200, 1200));
        rig.runTo(1200 + cells);
        rig.camera.closed(event(1200, 1199 + cells));
        rig.runTo(2500);

        Cutout cutout = rig.cutouts().get(0);
        Cutout.Bins time = cutout.time();
        for (int t = 0; t < time.count(); t++) {
            long first = time.first() + (long) t * time.width();
            double mean = LongStream.range(first, first + time.width())
                    .filter(rig.isLost.negate())
                    .average()
                    .orElseThrow();
            assertThat((double) cutout.power(t, 1)).isCloseTo(mean, withinPercentage(0.15));
        }
    }

    @Test
    void aPictureThatALoweredBudgetCannotAffordIsCountedAndHoldsUpNoOther() {
        CutoutBudget budget = new CutoutBudget();
        Cutout.Bins wide = new Cutout.Bins(0, 1, 100);
        Cutout.Bins narrow = new Cutout.Bins(0, 1, 4);
        budget.configure(10_000, 1);
        budget.offer(Cutout.of(1, wide, wide, new float[100 * 100]), 9, 0);
        budget.offer(Cutout.of(2, narrow, narrow, new float[4 * 4]), 1, 0);

        budget.configure(100, 1);
        CutoutBudget.Share share = budget.take(1, false);

        assertThat(share.cutouts()).extracting(Cutout::eventId).containsExactly(2L);
        assertThat(share.skipped()).isOne();
    }

    @Test
    void anEventThatGoesOnIsDrawnOnceAndFromItsStart() {
        Rig rig = new Rig(0);
        rig.runTo(300);
        rig.camera.counted(event(290, 330));
        rig.runTo(300 + LONGEST_SPAN + 64);
        List<Cutout> whileItLasted = rig.cutouts();
        rig.runTo(5000);
        rig.camera.closed(event(290, 4990));
        rig.camera.finish(0);

        assertThat(whileItLasted).hasSize(1);
        assertThat(whileItLasted.get(0).time().first()).isLessThan(290);
        assertThat(rig.cutouts()).isEmpty();
    }
}
