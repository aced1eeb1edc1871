package org.skua.internal.detect.search;

import java.util.function.Consumer;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Taken;

/** Searches boxes of 2, 4, 8… channels by 1, 2, 4… cells for what is too faint to show in single channels. */
final class WideSearch {
    private static final int SCALES = NarrowSearch.SCALES;
    private static final int LONGEST_CELLS = 1 << (SCALES - 1);

    /**
     * A sieve's bounds are set for a variance this share below what {@link Scatter} has measured, and are set anew when
     * the measurement has moved by about as much.
     */
    private static final double STALE = 0.05;

    private final History history;
    private final Channels channels;
    private final Background background;
    private final Taken taken;
    private final Pyramid pyramid;
    private final Scatter scatter;
    private final BoxTest test;
    private final Consumer<Find> found;
    private final Sieve[] sieves;
    private final double[][] thresholds;

    /** For each level, the factor on the variance for which its sieve's bounds were last set. */
    private final double[] boundFor;

    private long now;

    WideSearch(
            History history,
            Background background,
            Taken taken,
            Pyramid pyramid,
            Scatter scatter,
            BoxTest test,
            Consumer<Find> found) {
        this.history = history;
        this.background = background;
        this.taken = taken;
        this.pyramid = pyramid;
        this.scatter = scatter;
        this.test = test;
        this.found = found;
        channels = history.channels();
        int levels = pyramid.levels();
        sieves = new Sieve[levels];
        thresholds = new double[levels][SCALES];
        boundFor = new double[levels];
        for (int level = 0; level < levels; level++) {
            int ofSieve = level;
            sieves[level] = new Sieve(pyramid.boxes(level), SCALES, (box, scale) -> tryBox(ofSieve, box, scale));
            for (int scale = 0; scale < SCALES; scale++) {
                double cellsPerTest = (double) Sieve.stride(scale) * (1 << level);
                thresholds[level][scale] = Budget.sigmas(
                        Budget.WIDE_POWER.pfa(channels.setup.falseEventRate(), levels * SCALES, cellsPerTest));
            }
        }
    }

    /** Learns the scatter from a frame without searching it, so that the first search already knows it. */
    void learnScatter(long cell) {
        sum(cell);
    }

    /** Makes every test that is due at a frame. Frames come in order. */
    void search(long cell) {
        now = cell;
        sum(cell);
        for (int level = 0; level < sieves.length; level++) {
            double factor = scatter.factor(pyramid.width(level));
            if (factor < boundFor[level] || factor > boundFor[level] * (1 + 2 * STALE)) {
                bound(level, Math.max(1, factor * (1 - STALE)));
            }
            sieves[level].push();
        }
    }

    private void sum(long cell) {
        System.arraycopy(background.excessRow(cell), 0, pyramid.values(), 0, channels.count);
        taken.fill(cell, pyramid.values(), 0);
        for (int level = 0; level < sieves.length; level++) {
            pyramid.sum(level, sieves[level].row());
            scatter.learn(level, cell, sieves[level].row(), history.row(cell).good());
        }
    }

    private void bound(int level, double factor) {
        boundFor[level] = factor;
        int width = pyramid.width(level);
        for (int scale = 0; scale < SCALES; scale++) {
            double cells = (double) width * (1 << scale);
            double variance = channels.usualLaw.powerVariance * channels.dependence(width) * factor / cells;
            double sigmas = thresholds[level][scale];
            sieves[level].bound(
                    scale, cells * BoxTest.excessAt(-sigmas, variance), cells * BoxTest.excessAt(sigmas, variance));
        }
    }

    private void tryBox(int level, int box, int scale) {
        int first = pyramid.firstChannel(level, box);
        int last = pyramid.lastChannel(level, box);
        long firstCell = Math.max(history.oldest(), now - (1 << scale) + 1);
        double sigmas = test.sigmas(first, last, firstCell, now);
        if (Math.abs(sigmas) > thresholds[level][scale]) {
            Area bounds = new Area(0, channels.count - 1, Math.max(history.oldest(), now - LONGEST_CELLS + 1), now);
            found.accept(new Find.Power(test.trim(new Area(first, last, firstCell, now), bounds), sigmas > 0, true));
        }
    }
}
