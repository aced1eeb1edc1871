package org.skua.internal.detect.search;

import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.BandLaw;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.cells.Taken;
import org.skua.internal.support.Scan;
import org.skua.statistics.BandGroups;

/**
 * Measures whether the background itself is steadier than noise within a cell, by SK in one channel and by V in a band
 * group. Both are 1 on noise. A new carrier on top of the background lowers them too, but no further than its excess
 * power allows, and that much is corrected for. A value that is still below 1 therefore shows a transmitter whose power
 * the background has already learnt.
 */
public final class Steadiness {
    /**
     * A cell's {@link #departure} is capped at this many {@linkplain #unit units}, so that a single impulse can neither
     * hide a carrier nor pass for a pulse train.
     */
    private static final double CAP_UNITS = 3;

    /**
     * A standing signal has ended once the log-likelihood ratio for its absence reaches this. That happens by chance
     * less than once in 10^10 cells.
     */
    public static final double GONE = 25;

    /** The most that one cell can add to that ratio, so that a short dropout or an impulse does not end a carrier. */
    private static final double CELL_CAP = 2.5;

    /**
     * The test for absence expects a carrier to lower the statistic by at least this many σ in each cell. If it
     * expected less, it could never decide that a faint carrier has gone.
     */
    private static final double FAINTEST_SIGMAS = 0.35;

    /**
     * It expects at most this deficit, which is that of ρ = 1, so that a strong carrier is not lost when it fades or is
     * turned down.
     */
    private static final double DEEPEST_DEFICIT = 0.25;

    /**
     * The smallest {@link #unit}. At a large M, SK scatters so little that real noise would pass for pulses if σ were
     * the unit.
     */
    private static final double LEAST_UNIT = 0.2;

    /** A cell whose power is this many σ above the background is "lit": it holds a transient. */
    private static final double LIT_SIGMAS = 4;

    private final History history;
    private final Channels channels;
    private final Background background;
    private final Taken taken;
    private final BandLaw law;
    private final double[] rms;
    private final double[] blockSums;
    private final double[] blockVariances;

    Steadiness(History history, Background background, Taken taken) {
        this.history = history;
        this.background = background;
        this.taken = taken;
        channels = history.channels();
        law = channels.bandLaw;
        int size = law.groups.count() == 0 ? 0 : channels.count;
        rms = new double[size];
        blockSums = new double[(size + 1) / 2];
        blockVariances = new double[(size + 1) / 2];
    }

    /**
     * The standard deviation on noise of one cell's V in a band group, or of its SK in a channel if {@code group} is
     * -1.
     */
    public double sigma(int channel, int group) {
        return group < 0 ? channels.law(channel).skSigma : law.sigma();
    }

    /** The unit in which a rise of SK or V above 1 is measured: the statistic's σ, but at least {@link #LEAST_UNIT}. */
    public static double unit(double sigma) {
        return sigma < LEAST_UNIT ? LEAST_UNIT : sigma;
    }

    /** The departure of SK or V from noise, which is the statistic minus 1, capped on the high side. NaN stays NaN. */
    public static double departure(double statistic, double sigma) {
        return Scan.atMost(statistic - 1, CAP_UNITS * unit(sigma));
    }

    /**
     * One cell's evidence that a standing signal is absent. It is the log-likelihood ratio of noise against a signal
     * whose mean departure is {@code usual}, given the departure of this cell.
     */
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

    /**
     * The lowest SK that a cell's excess power can explain. It assumes that all the excess is a carrier, and that the
     * background's level is 3σ too high.
     */
    private double leastSk(int channel, long cell) {
        NoiseLaw noise = channels.law(channel);
        double doubt = 3 * noise.powerSigma / Math.sqrt(background.levelCells(channel));
        double share = 1 - 1 / ((1 + doubt) * (1 + background.excess(channel, cell)));
        return 1 - share * share;
    }

    /**
     * V of the background in one band group. Taken channels are left out of the predicted variance, which can only
     * raise V.
     */
    double v(int group, long cell) {
        int first = law.groups.firstChannel(group);
        int last = law.groups.lastChannel(group);
        for (int c = first; c <= last; c++) {
            rms[c] = backgroundRms(c, cell);
        }
        return variance(history.row(cell), group, first, last) / law.predicted(rms, first, last);
    }

    /** V of a band group as measured, with no correction for taken or lit cells. */
    public double plainV(int group, long cell) {
        History.Row row = history.row(cell);
        int first = law.groups.firstChannel(group);
        int last = law.groups.lastChannel(group);
        return variance(row, group, first, last) / law.predictedFromS2(row, first, last, rms);
    }

    private double variance(History.Row row, int group, int first, int last) {
        return law.variance(row, group, row.sumOfS1(first, last), background.coarseness());
    }

    /**
     * Adds the departure of {@link #v} in every band group to {@code sums}. Each group is built from two blocks of half
     * its width, which the level below has already summed, so the cost grows only in proportion to the channels.
     */
    void addDepartures(long cell, float[] sums) {
        History.Row row = history.row(cell);
        BandGroups groups = law.groups;
        for (int c = 0; c < rms.length; c++) {
            rms[c] = backgroundRms(c, cell);
        }
        for (int block = 0; block < blockSums.length; block++) {
            int last = Math.min(2 * block + 1, rms.length - 1);
            blockSums[block] = row.usableS1(2 * block) + (last > 2 * block ? row.usableS1(last) : 0);
            blockVariances[block] = law.predicted(rms, 2 * block, last);
        }
        double sigma = law.sigma();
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
                double departure =
                        departure(law.variance(row, firstGroup + i, sum, background.coarseness()) / predicted, sigma);
                sums[firstGroup + i] += Double.isNaN(departure) ? 0 : (float) departure;
                // Every other group becomes a block of the next level, and overwrites a block that is no longer needed.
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

    /**
     * Adds the departure of SK in every channel to {@code sums}. It makes no correction for lit cells, so the searches
     * for power must already have taken them.
     */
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
        for (int c = 0; !row.allUsable() && c < scratch.length; c++) {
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

    private static void measure(float[] s1, float[] s2, float slope, float offset, float[] out) {
        for (int c = 0; c < out.length; c++) {
            out[c] = s2[c] / (s1[c] * s1[c]) * slope - offset;
        }
    }

    private static void cap(float[] values, float most) {
        for (int c = 0; c < values.length; c++) {
            values[c] = Scan.atMost(values[c], most);
        }
    }

    private static void add(float[] values, float[] sums) {
        for (int c = 0; c < sums.length; c++) {
            sums[c] += values[c];
        }
    }
}
