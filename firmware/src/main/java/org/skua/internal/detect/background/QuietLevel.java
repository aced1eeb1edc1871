package org.skua.internal.detect.background;

import java.util.Arrays;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.NoiseLaw;

/**
 * Finds a channel's background among cells that may hold bursts: the mean of the lowest cluster of their powers. A
 * median would fail where a burst fills more than half of them.
 */
final class QuietLevel {
    /** The half-width of a cluster, in standard deviations of one cell's power. */
    private static final double REACH_SIGMAS = 3.5;

    private static final int PASSES = 4;

    /** The power at the start and at the end of the run is the mean of this many cells. */
    private static final int END_CELLS = 2;

    /** A cluster whose mean SK lies this many σ from 1 is a signal, and not noise. */
    private static final double SIGNAL_SIGMAS = 6;

    /** The cells whose powers lie between two bounds, with their mean power and mean SK. */
    record Cluster(double level, double sk, int cells, double lowest, double highest) {
        boolean holds(double power) {
            return power >= lowest && power <= highest;
        }
    }

    private final double[] sorted = new double[History.CELLS];

    /** Finds the cluster that is the background, given the power and SK of at least one cell, in order of time. */
    Cluster find(double[] powers, double[] sks, int count, NoiseLaw law) {
        System.arraycopy(powers, 0, sorted, 0, count);
        Arrays.sort(sorted, 0, count);
        Cluster quiet = around(sorted[seedRank(powers, sks, count, law)], powers, sks, count, law);
        if (quiet.holds(sorted[count / 2])) {
            return quiet;
        }
        Cluster usual = around(sorted[count / 2], powers, sks, count, law);
        boolean noise = Math.abs(usual.sk - 1) * Math.sqrt(usual.cells) < SIGNAL_SIGMAS * law.skSigma;
        return noise && isDip(quiet, usual, powers, count) ? usual : quiet;
    }

    private static Cluster around(double seed, double[] powers, double[] sks, int count, NoiseLaw law) {
        // The cube root of a gamma variate is nearly normal.
        double above = Math.pow(1 + REACH_SIGMAS * law.powerSigma / 3, 3);
        double below = Math.pow(1 - REACH_SIGMAS * law.powerSigma / 3, 3);
        double level = seed;
        double skSum = 0;
        int cells = 1;
        for (int pass = 0; pass < PASSES; pass++) {
            double sum = 0;
            skSum = 0;
            cells = 0;
            for (int i = 0; i < count; i++) {
                if (powers[i] >= level * below && powers[i] <= level * above) {
                    sum += powers[i];
                    skSum += sks[i];
                    cells++;
                }
            }
            level = sum / cells;
        }
        return new Cluster(level, skSum / cells, cells, level * below, level * above);
    }

    /**
     * Whether the lowest cluster is only a dip below the background. It is if most cells have the usual level, and the
     * run starts and ends there. The other explanation is two bursts, and they would hardly be so equal in power.
     */
    private static boolean isDip(Cluster quiet, Cluster usual, double[] powers, int count) {
        if (quiet.level >= usual.lowest || 2 * usual.cells <= count || count < 2 * END_CELLS) {
            return false;
        }
        double halfway = Math.sqrt(quiet.level * usual.level);
        double first = Arrays.stream(powers, 0, END_CELLS).sum() / END_CELLS;
        double last = Arrays.stream(powers, count - END_CELLS, count).sum() / END_CELLS;
        return usual.holds(first) && usual.holds(last) && Math.min(first, last) > halfway;
    }

    /**
     * The rank in power of the cell from which the cluster grows. It is the second lowest cell, moved up by one for
     * each low cell whose SK shows that a dropout left it part-filled, but never beyond the lowest twentieth.
     */
    private int seedRank(double[] powers, double[] sks, int count, NoiseLaw law) {
        int most = count / 20;
        int rank = 1;
        for (int i = 0; i < count; i++) {
            rank += powers[i] <= sorted[most] && !law.thresholds.contains(sks[i]) ? 1 : 0;
        }
        return Math.min(rank, most);
    }
}
