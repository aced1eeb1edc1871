package org.skua.internal.detect.search;

import java.util.function.Consumer;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Taken;
import org.skua.internal.support.Scan;
import org.skua.statistics.Thresholds;

/** Searches each single channel for a change of power over 1, 2, 4… cells, and for an impulse within one cell. */
final class NarrowSearch {
    /**
     * The number of window lengths, which run from 1 to 32 cells. Over longer windows a burst cannot be told from
     * drift.
     */
    static final int SCALES = 6;

    /**
     * The least threshold of SK for an impulse. At a large M the exact threshold is close to 1, where real noise would
     * pass it.
     */
    private static final double LEAST_IMPULSE_SK = 1.5;

    private final History history;
    private final Channels channels;
    private final Background background;
    private final Taken taken;
    private final BoxTest test;
    private final Consumer<Find> found;
    private final Sieve sieve;
    private final double[] thresholds = new double[SCALES];
    private final double usualImpulseSk;
    private final double realImpulseSk;
    private final Scan scan;
    private long now;

    NarrowSearch(History history, Background background, Taken taken, BoxTest test, Consumer<Find> found) {
        this.history = history;
        this.background = background;
        this.taken = taken;
        this.test = test;
        this.found = found;
        channels = history.channels();
        scan = new Scan(0, channels.count);
        usualImpulseSk = impulseSk(channels.setup.shape());
        realImpulseSk = impulseSk(channels.setup.realShape());
        // The sieve's bounds assume that the background is known exactly. That makes them tighter than those of the
        // exact test, so the sieve misses nothing that the test would find.
        sieve = new Sieve(channels.count, SCALES, this::tryWindow);
        for (int scale = 0; scale < SCALES; scale++) {
            int cells = 1 << scale;
            double variance = channels.usualLaw.powerVariance / cells;
            double sigmas = Budget.sigmas(
                    Budget.NARROW_POWER.pfa(channels.setup.falseEventRate(), SCALES, Sieve.stride(scale)));
            thresholds[scale] = sigmas;
            sieve.bound(scale, cells * BoxTest.excessAt(-sigmas, variance), cells * BoxTest.excessAt(sigmas, variance));
        }
    }

    private double impulseSk(double shape) {
        double pfa = Budget.IMPULSE.pfa(channels.setup.falseEventRate(), 1, 1);
        return Math.max(Thresholds.exact(channels.usualLaw.m, pfa, shape).upper(), LEAST_IMPULSE_SK);
    }

    /** Makes every test that is due at a frame. Frames come in order. */
    void search(long cell) {
        now = cell;
        System.arraycopy(background.excessRow(cell), 0, sieve.row(), 0, channels.count);
        taken.fill(cell, sieve.row(), 0);
        sieve.push();
        byte[] flags = history.row(cell).flags;
        for (int c = nextOutlier(flags, 0); c >= 0 && history.row(cell).good(); c = nextOutlier(flags, c + 1)) {
            tryImpulse(c);
        }
    }

    /**
     * Makes the tests that were due at a past frame, for a channel that missed them because it had no background then.
     */
    void searchAgain(int channel, long cell) {
        now = cell;
        for (int scale = 0; scale < SCALES && (cell + 1) % Sieve.stride(scale) == 0; scale++) {
            tryWindow(channel, scale);
        }
        tryImpulse(channel);
    }

    private int nextOutlier(byte[] flags, int from) {
        int next = scan.nextSet(flags, from, flags.length);
        return next < flags.length ? next : -1;
    }

    /**
     * Makes the exact test of a window that the sieve caught. A track may have taken some of its cells since the sieve
     * summed them, so the window is cut back to the cells after the last taken one.
     */
    private void tryWindow(int channel, int scale) {
        if (taken.is(channel, now)) {
            return;
        }
        long free = now;
        while (free > history.oldest() && !taken.is(channel, free - 1)) {
            free--;
        }
        long first = Math.max(free, now - (1 << scale) + 1);
        double sigmas = test.sigmas(channel, channel, first, now);
        if (Math.abs(sigmas) > thresholds[scale]) {
            Area area = test.trim(new Area(channel, channel, first, now), new Area(channel, channel, free, now));
            found.accept(new Find.Power(area, sigmas > 0, false));
        }
    }

    /**
     * Tests one cell for an impulse, which can raise SK while it is too short to raise the power much. A dropout raises
     * SK too, but it lowers the power, so the excess must be positive.
     */
    private void tryImpulse(int channel) {
        if (taken.is(channel, now) || !(background.excess(channel, now) > 0)) {
            return;
        }
        double threshold = channels.law(channel) == channels.usualLaw ? usualImpulseSk : realImpulseSk;
        if (history.sk(channel, now) > threshold * Math.pow(background.restlessness(channel), 2)) {
            found.accept(new Find.Power(new Area(channel, channel, now, now), true, false));
        }
    }
}
