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
        Signature signature = new Signature(law);
        if (good == 0) {
            sky.baseline().forget(channel);
            return signature;
        }
        Arrays.sort(sorted, 0, good);
        double level = sorted[seedRank(channel, from, span, good)];
        double above = Math.pow(1 + REACH_SIGMAS * law.powerSigma / 3, 3);
        double below = Math.pow(1 - REACH_SIGMAS * law.powerSigma / 3, 3);
        int cells = 1;
        for (int pass = 0; pass < PASSES; pass++) {
            double sum = 0;
            cells = 0;
            for (int i = 0; i < good; i++) {
                if (sorted[i] >= level * below && sorted[i] <= level * above) {
                    sum += sorted[i];
                    cells++;
                }
            }
            level = sum / cells;
        }
        for (int i = 0; i < span; i++) {
            if (powers[i] >= level * below && powers[i] <= level * above) {
                signature.add(history.sk(channel, from + i));
            }
        }
        sky.baseline().set(channel, level, signature.meanSk(), cells);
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
