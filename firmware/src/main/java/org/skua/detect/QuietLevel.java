package org.skua.detect;

import java.util.Arrays;

/**
 * Finds a channel's background among cells that may hold bursts: the mean of the lowest cluster of their powers. A
 * median would fail where a burst fills more than half of them.
 */
final class QuietLevel {
    /** The half-width of the cluster, in units of a cell's scatter. */
    private static final double REACH_SIGMAS = 3.5;

    private static final int PASSES = 4;

    /** So many cells at each end show where the power started and ended. */
    private static final int END_CELLS = 2;

    private final Sky sky;
    private final double[] powers = new double[History.CELLS];
    private final double[] sorted = new double[History.CELLS];

    QuietLevel(Sky sky) {
        this.sky = sky;
    }

    /**
     * Sets a channel's background from the history since a cell, or forgets it if none of those cells is good.
     *
     * @return the SK of the cells that went into it
     */
    Signature learn(int channel, long from) {
        History history = sky.history();
        NoiseLaw law = sky.channels().law(channel);
        int span = (int) (history.newest() - from + 1);
        int good = 0;
        for (int i = 0; i < span; i++) {
            powers[i] = history.row(from + i).good() ? sky.baseline().scaledS1(channel, from + i) : 0;
            if (powers[i] > 0) {
                sorted[good++] = powers[i];
            }
        }
        if (good == 0) {
            sky.baseline().forget(channel);
            return new Signature(law);
        }
        Arrays.sort(sorted, 0, good);
        Cluster quiet = Cluster.around(sorted[seedRank(channel, from, span, good)], sorted, good, law);
        if (!quiet.holds(sorted[good / 2])) {
            Cluster usual = Cluster.around(sorted[good / 2], sorted, good, law);
            if (isDip(quiet, usual, span)
                    && !signature(usual, channel, from, span).isStanding()) {
                quiet = usual;
            }
        }
        Signature signature = signature(quiet, channel, from, span);
        sky.baseline().set(channel, quiet.level, signature.meanSk(), quiet.cells);
        return signature;
    }

    /** The cells whose powers lie between two bounds, and their mean. */
    private record Cluster(double level, int cells, double lowest, double highest) {
        static Cluster around(double seed, double[] powers, int count, NoiseLaw law) {
            double above = Math.pow(1 + REACH_SIGMAS * law.powerSigma / 3, 3);
            double below = Math.pow(1 - REACH_SIGMAS * law.powerSigma / 3, 3);
            double level = seed;
            int cells = 1;
            for (int pass = 0; pass < PASSES; pass++) {
                double sum = 0;
                cells = 0;
                for (int i = 0; i < count; i++) {
                    if (powers[i] >= level * below && powers[i] <= level * above) {
                        sum += powers[i];
                        cells++;
                    }
                }
                level = sum / cells;
            }
            return new Cluster(level, cells, level * below, level * above);
        }

        boolean holds(double power) {
            return power >= lowest && power <= highest;
        }
    }

    /** Power that starts at its usual level and comes back to it has dipped: two bursts would hardly be so alike. */
    private boolean isDip(Cluster quiet, Cluster usual, int span) {
        if (quiet.level >= usual.lowest || 2 * usual.cells <= span || span < 2 * END_CELLS) {
            return false;
        }
        double halfway = Math.sqrt(quiet.level * usual.level);
        double first = Arrays.stream(powers, 0, END_CELLS).sum() / END_CELLS;
        double last = Arrays.stream(powers, span - END_CELLS, span).sum() / END_CELLS;
        return usual.holds(first) && usual.holds(last) && Math.min(first, last) > halfway;
    }

    private Signature signature(Cluster cluster, int channel, long from, int span) {
        Signature signature = new Signature(sky.channels().law(channel));
        for (int i = 0; i < span; i++) {
            if (cluster.holds(powers[i])) {
                signature.add(sky.history().sk(channel, from + i));
            }
        }
        return signature;
    }

    /** The cluster grows from the second lowest cell, passing over a few that a dropout left part-filled. */
    private int seedRank(int channel, long from, int span, int good) {
        int most = good / 20;
        int rank = 1;
        for (int i = 0; i < span; i++) {
            if (powers[i] > 0
                    && powers[i] <= sorted[most]
                    && sky.history().row(from + i).flags[channel] != Flags.CLEAN) {
                rank++;
            }
        }
        return Math.min(rank, most);
    }
}
