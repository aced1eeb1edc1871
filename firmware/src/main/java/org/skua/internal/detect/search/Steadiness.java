package org.skua.internal.detect.search;

import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.BandLaw;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.cells.Taken;
import org.skua.statistics.BandGroups;

/**
 * Measures how steady the background itself is within a cell: by SK in a channel, and by V in a band. Both are 1 on
 * noise. A carrier on top of the background lowers them too, but only as far as its excess power allows, and that much
 * is taken out. So what stays below 1 is a transmitter that the level has already learnt.
 */
public final class Steadiness {
    /**
     * One cell counts for at most this many units above 1, so that an impulse neither hides a carrier nor makes a
     * train.
     */
    private static final double CAP_UNITS = 3;

    /** The log-likelihood ratio for absence that ends a standing signal: by chance, less than once in 10^10 cells. */
    public static final double GONE = 25;

    /** The most that one cell adds to that, so that a short dropout or an impulse does not end a carrier. */
    private static final double CELL_CAP = 2.5;

    /** A carrier is expected to show at least this many σ in a cell, or it could never be found gone. */
    private static final double FAINTEST_SIGMAS = 0.35;

    /** And at most the deficit of ρ = 1, so that one which fades or is turned down is not lost. */
    private static final double DEEPEST_DEFICIT = 0.25;

    /**
     * Long cells have so little scatter that real noise would pass for pulses. The unit of a surplus is at least this.
     */
    private static final double LEAST_UNIT = 0.2;

    /** A cell this far above the background holds a transient. */
    private static final double LIT_SIGMAS = 4;

    private final History history;
    private final Channels channels;
    private final Background background;
    private final Taken taken;
    private final BandLaw law;
    private final double[] rms;
    private final double[] blockSums;
    private final double[] blockVariances;

    Steadiness(History history, Background background, Taken taken, BandLaw law) {
        this.history = history;
        this.background = background;
        this.taken = taken;
        this.law = law;
        channels = history.channels();
        int size = law.groups.count() == 0 ? 0 : channels.count;
        rms = new double[size];
        blockSums = new double[(size + 1) / 2];
        blockVariances = new double[(size + 1) / 2];
    }

    /** The scatter on noise of one cell's SK in a channel, or of its V in a group if that is not -1. */
    public double sigma(int channel, int group) {
        return group < 0 ? channels.law(channel).skSigma : law.sigma();
    }

    /** The unit in which a surplus is measured, for a statistic with some scatter. */
    public static double unit(double sigma) {
        return Math.max(sigma, LEAST_UNIT);
    }

    /** SK or V less 1, under the cap. NaN stays NaN. */
    public static double departure(double statistic, double sigma) {
        return Math.min(statistic - 1, CAP_UNITS * unit(sigma));
    }

    /** The log-likelihood ratio of one cell's departure for "noise" against "a signal with the usual departure". */
    public static double evidenceOfAbsence(double usual, double departure, double sigma) {
        double unit = usual < 0 ? sigma : unit(sigma);
        double expected = usual < 0 ? Math.min(Math.max(usual, -DEEPEST_DEFICIT) / sigma, -FAINTEST_SIGMAS) : CAP_UNITS;
        double evidence = expected * (expected / 2 - departure / unit);
        return Double.isNaN(evidence) ? 0 : Math.max(-CELL_CAP, Math.min(CELL_CAP, evidence));
    }

    /** Whether a cell holds a transient on top of the background. */
    boolean isLit(int channel, long cell) {
        return background.excess(channel, cell) > LIT_SIGMAS * channels.law(channel).powerSigma;
    }

    /** The SK of the background in a cell; NaN where the cell is taken or not usable. */
    double sk(int channel, long cell) {
        if (taken.is(channel, cell) || !background.isUsable(channel, cell)) {
            return Double.NaN;
        }
        return history.sk(channel, cell) / (isLit(channel, cell) ? leastSk(channel, cell) : 1);
    }

    /** The SK of a cell whose excess is all carrier, on a level that may be 3σ too high. */
    private double leastSk(int channel, long cell) {
        NoiseLaw noise = channels.law(channel);
        double doubt = 3 * noise.powerSigma / Math.sqrt(background.levelCells(channel));
        double share = 1 - 1 / ((1 + doubt) * (1 + background.excess(channel, cell)));
        return 1 - share * share;
    }

    /** V of the background in one group. Taken channels are left out of the prediction, which can only raise V. */
    double v(int group, long cell) {
        int first = law.groups.firstChannel(group);
        int last = law.groups.lastChannel(group);
        double sum = 0;
        for (int c = first; c <= last; c++) {
            rms[c] = backgroundRms(c, cell);
            sum += usableS1(c, cell);
        }
        return law.variance(history.row(cell), group, sum, background.coarseness()) / law.predicted(rms, first, last);
    }

    /** V of a group as it stands, with nothing taken out. */
    public double plainV(int group, long cell) {
        History.Row row = history.row(cell);
        int first = law.groups.firstChannel(group);
        int last = law.groups.lastChannel(group);
        double sum = 0;
        for (int c = first; c <= last; c++) {
            rms[c] = law.rms(row, c);
            sum += usableS1(c, cell);
        }
        return law.variance(row, group, sum, background.coarseness()) / law.predicted(rms, first, last);
    }

    /** Adds the departure of {@link #v} in every group, at the cost of two groups a channel. */
    void addDepartures(long cell, float[] sums) {
        History.Row row = history.row(cell);
        BandGroups groups = law.groups;
        for (int c = 0; c < rms.length; c++) {
            rms[c] = backgroundRms(c, cell);
        }
        for (int block = 0; block < blockSums.length; block++) {
            int last = Math.min(2 * block + 1, rms.length - 1);
            blockSums[block] = usableS1(2 * block, cell) + (last > 2 * block ? usableS1(last, cell) : 0);
            blockVariances[block] = law.predicted(rms, 2 * block, last);
        }
        for (int level = 0; level < groups.levels(); level++) {
            int half = groups.width(level) / 2;
            int firstGroup = groups.firstGroup(level);
            int count = groups.firstGroup(level + 1) - firstGroup;
            for (int i = 0; i < count; i++) {
                int last = Math.min((i + 2) * half, rms.length) - 1;
                double sum = blockSums[i] + blockSums[i + 1];
                double predicted = blockVariances[i]
                        + blockVariances[i + 1]
                        + law.predictedAcross(rms, i * half, (i + 1) * half, last);
                double departure = departure(
                        law.variance(row, firstGroup + i, sum, background.coarseness()) / predicted, law.sigma());
                sums[firstGroup + i] += Double.isNaN(departure) ? 0 : (float) departure;
                // Every other group is a block of the next level. It overwrites a block that has been used.
                if (i % 2 == 0) {
                    blockSums[i / 2] = sum;
                    blockVariances[i / 2] = predicted;
                }
            }
            if (count % 2 == 0) {
                blockSums[count / 2] = blockSums[count];
                blockVariances[count / 2] = blockVariances[count];
            }
        }
    }

    /** Adds the departure of SK in every channel of a frame in which the searches have taken all that is lit. */
    void addQuietDepartures(long cell, float[] scratch, float[] sums) {
        History.Row row = history.row(cell);
        if (!row.good()) {
            return;
        }
        NoiseLaw usual = channels.usualLaw;
        float slope = (float) (usual.m * usual.sk(2));
        float offset = (float) (usual.sk(2) + 1);
        measure(row.s1, row.s2, slope, offset, scratch);
        cap(scratch, (float) (CAP_UNITS * unit(usual.skSigma)));
        for (int channel : channels.real) {
            scratch[channel] = (float) departure(history.sk(channel, cell), sigma(channel, -1));
        }
        for (int c = 0; !row.whole() && c < scratch.length; c++) {
            scratch[c] = row.s1[c] > 0 ? scratch[c] : 0;
        }
        for (int channel : channels.masked) {
            scratch[channel] = 0;
        }
        taken.fill(cell, scratch, 0);
        add(scratch, sums);
    }

    private double backgroundRms(int channel, long cell) {
        if (taken.is(channel, cell) || !background.isUsable(channel, cell)) {
            return 0;
        }
        History.Row row = history.row(cell);
        return isLit(channel, cell)
                ? row.s1[channel] / channels.usualLaw.m * Math.sqrt(leastSk(channel, cell))
                : law.rms(row, channel);
    }

    private double usableS1(int channel, long cell) {
        float s1 = history.row(cell).s1[channel];
        return s1 > 0 ? s1 : Double.NaN;
    }

    private static void measure(float[] s1, float[] s2, float slope, float offset, float[] out) {
        for (int c = 0; c < out.length; c++) {
            out[c] = s2[c] / (s1[c] * s1[c]) * slope - offset;
        }
    }

    private static void cap(float[] values, float most) {
        for (int c = 0; c < values.length; c++) {
            values[c] = Math.min(values[c], most);
        }
    }

    private static void add(float[] values, float[] sums) {
        for (int c = 0; c < sums.length; c++) {
            sums[c] += values[c];
        }
    }
}
