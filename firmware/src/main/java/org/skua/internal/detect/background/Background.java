package org.skua.internal.detect.background;

import java.util.Arrays;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.cells.Taken;
import org.skua.internal.support.Scan;

/**
 * The power that each cell would have without any transient. It is a level for each channel, times one {@link Gain} for
 * the whole band. This class also keeps each cell's excess, which is its power divided by the background, minus 1.
 *
 * <p>The levels learn from a frame only as it leaves the history, because by then it is known which cells belong to
 * tracks. A cell's excess is worked out when its frame comes in, and stays as it is if the level is later replaced.
 */
public final class Background {
    /** A level is the running mean of about this many cells. */
    private static final float MEMORY_CELLS = 64;

    /** That running mean is as precise as a plain mean of this many cells. */
    private static final float EQUIVALENT_CELLS = 120;

    /** The {@link Coarseness} hardly changes, so it learns from only one frame in this many. */
    private static final int COARSENESS_STRIDE = 32;

    /**
     * When {@link #scale} strays from 1 by more than this factor, it is folded into the levels, so that both fit a
     * float however long the detector runs.
     */
    private static final double SCALE_RANGE = 0x1p10;

    private final History history;
    private final Channels channels;
    private final Taken taken;
    private final Gain gain;
    private final Coarseness coarseness;
    private final QuietLevel quiet = new QuietLevel();

    /**
     * The excess by slot of the history and by channel. It is exactly 0 where a cell is unusable or masked, or its
     * channel has no level.
     */
    private final float[][] excess;

    /**
     * For each frame, the factor that converts its S1 to the units of the levels. It undoes the frame's power exponent
     * and its gain.
     */
    private final double[] scales = new double[History.CELLS];

    /** The reciprocal of each channel's level, which is its S1 on noise. It is 0 while the level is unknown. */
    private final float[] inverse;

    /** How many cells each level has learnt from. */
    private final float[] seen;

    /** The running mean of S2/S1² in each channel. An impulsive background makes it higher than on plain noise. */
    private final float[] ratio;

    /** For each channel, the first frame that its level may learn from. {@link #relearn} has used the earlier ones. */
    private final long[] learnFrom;

    /**
     * The weight that the oldest frame gets in each channel's running mean. It is 0 for a cell that must not be learnt
     * from.
     */
    private final float[] step;

    private final double[] powers = new double[History.CELLS];
    private final double[] sks = new double[History.CELLS];

    /** The latest of {@link #learnFrom}, from which on no channel needs that check. */
    private long allLearnFrom;

    /** How many channels have no level, masked ones included. */
    private int unknown;

    /** The first value of {@link #scales} for the next frame, if that has the power exponent {@link #exponent}. */
    private double scale = 1;

    private int exponent;

    public Background(History history, Taken taken) {
        this.history = history;
        this.taken = taken;
        channels = history.channels();
        gain = new Gain(channels);
        coarseness = new Coarseness(channels, taken);
        excess = new float[History.CELLS][channels.count];
        inverse = new float[channels.count];
        seen = new float[channels.count];
        ratio = new float[channels.count];
        learnFrom = new long[channels.count];
        step = new float[channels.count];
        unknown = channels.count;
        Arrays.fill(seen, 1);
    }

    /**
     * Learns the first levels from all the frames of the history, and admits those frames.
     *
     * @return false, with nothing done, if the oldest frame is lost or none is good
     */
    public boolean start() {
        boolean anyGood = false;
        for (long cell = history.oldest(); cell <= history.newest(); cell++) {
            anyGood |= history.row(cell).good() && hasPower(cell);
        }
        if (!anyGood || !hasPower(history.oldest())) {
            return false;
        }
        exponent = history.row(history.oldest()).powerExponent();
        for (long cell = history.oldest(); cell <= history.newest(); cell++) {
            scales[History.slot(cell)] = Math.scalb(1.0, history.row(cell).powerExponent() - exponent);
        }
        for (int c = 0; c < channels.count; c++) {
            relearn(c, history.oldest(), history.newest());
        }
        for (long cell = history.oldest(); cell <= history.newest(); cell++) {
            admit(cell);
        }
        learnCoarseness();
        return true;
    }

    /** Measures {@link #coarseness()} anew over all the history, in the bands that no track holds. */
    public void learnCoarseness() {
        coarseness.reset();
        for (long cell = history.oldest(); cell <= history.newest(); cell++) {
            coarseness.learn(history.row(cell), cell);
        }
    }

    /**
     * How much coarse sampling lowers the variance of a band's power, as a share of its squared mean. It is usually 0.
     * See {@link Coarseness}.
     */
    public double coarseness() {
        return coarseness.share();
    }

    private boolean hasPower(long cell) {
        for (float s1 : history.row(cell).s1) {
            if (s1 > 0) {
                return true;
            }
        }
        return false;
    }

    /** Works out the excess of a new frame, with a first guess of its gain. */
    public void admit(long cell) {
        History.Row row = history.row(cell);
        scale = Math.scalb(scale, row.powerExponent() - exponent);
        exponent = row.powerExponent();
        if (scale > SCALE_RANGE || scale < 1 / SCALE_RANGE) {
            for (int slot = 0; slot < scales.length; slot++) {
                scales[slot] /= scale;
            }
            for (int c = 0; c < inverse.length; c++) {
                inverse[c] = (float) (inverse[c] * scale);
            }
            scale = 1;
        }
        scales[History.slot(cell)] = scale;
        normalise(cell);
        rescale(cell, 1 / gain.admit(cell, row.good() ? excessRow(cell) : null, taken));
    }

    /**
     * Gives a frame its final gain. That has to wait for later frames, which tell a change of gain from a faint, wide
     * burst.
     */
    public void settle(long cell) {
        double before = gain.level();
        rescale(cell, gain.settle(cell, history.newest()));
        scale *= before / gain.level();
    }

    private void rescale(long cell, double factor) {
        if (factor != 1) {
            scales[History.slot(cell)] *= factor;
            stretch(excessRow(cell), (float) factor);
            blankUnusable(cell);
        }
    }

    private void normalise(long cell) {
        divide(history.row(cell).s1, (float) scales[History.slot(cell)], inverse, excessRow(cell));
        blankUnusable(cell);
    }

    private void blankUnusable(long cell) {
        History.Row row = history.row(cell);
        if (!row.allUsable() || unknown > 0) {
            float[] values = excessRow(cell);
            for (int c = 0; c < values.length; c++) {
                values[c] = isUsable(c, cell) ? values[c] : 0;
            }
        }
    }

    /** Whether a cell has usable sums, and its channel a level. A masked channel never has one. */
    public boolean isUsable(int channel, long cell) {
        return inverse[channel] > 0 && history.row(cell).s1[channel] > 0;
    }

    public boolean isKnown(int channel) {
        return inverse[channel] > 0;
    }

    /** The excess of a cell; NaN where it is not usable. */
    public double excess(int channel, long cell) {
        return isUsable(channel, cell) ? excessRow(cell)[channel] : Double.NaN;
    }

    /**
     * The excess of each cell of a frame, with 0 where it is not usable. This is the buffer itself, so do not write to
     * it.
     */
    public float[] excessRow(long cell) {
        return excess[History.slot(cell)];
    }

    /** Copies each cell's power divided by its background, with NaN where the cell is not usable. */
    public void copyRelativePower(long cell, float[] power) {
        addOne(excessRow(cell), power);
        if (!history.row(cell).allUsable() || unknown > 0) {
            for (int c = 0; c < power.length; c++) {
                power[c] = isUsable(c, cell) ? power[c] : Float.NaN;
            }
        }
    }

    /** The S1 of a channel's background, in units that all channels share. */
    public double level(int channel) {
        return 1.0 / inverse[channel];
    }

    /** How precise a channel's level is, as the number of independent cells whose plain mean would be as precise. */
    public double levelCells(int channel) {
        return seen[channel] < EQUIVALENT_CELLS ? seen[channel] : EQUIVALENT_CELLS;
    }

    /**
     * The factor by which an impulsive ("restless") background raises the variance of a channel's power over that of
     * plain noise. It is the mean SK of the background less three times its error, and at least 1.
     */
    public double restlessness(int channel) {
        NoiseLaw law = channels.law(channel);
        double surplus = law.sk(law.m * ratio[channel]) - 1;
        double doubt = 9 * law.skSigma * law.skSigma / levelCells(channel);
        return surplus > 0 && surplus * surplus > doubt ? 1 + surplus - Math.sqrt(doubt) : 1;
    }

    /**
     * Replaces a channel's level by the {@link QuietLevel} of the frames from {@code first} to {@code last}. It does
     * nothing if none of those cells is good.
     */
    public void relearn(int channel, long first, long last) {
        int count = 0;
        for (long cell = first; cell <= last && !channels.isMasked(channel); cell++) {
            History.Row row = history.row(cell);
            if (row.good() && row.s1[channel] > 0) {
                powers[count] = row.s1[channel] * scales[History.slot(cell)];
                sks[count++] = history.sk(channel, cell);
            }
        }
        if (count > 0) {
            NoiseLaw law = channels.law(channel);
            QuietLevel.Cluster cluster = quiet.find(powers, sks, count, law);
            unknown -= isKnown(channel) ? 0 : 1;
            inverse[channel] = (float) (1 / cluster.level());
            ratio[channel] = (float) (law.spread(cluster.sk()) / law.m);
            seen[channel] = cluster.cells();
            learnFrom[channel] = last + 1;
            allLearnFrom = Math.max(allLearnFrom, last + 1);
        }
    }

    /**
     * Finds the next channel that has no level yet but has power in the oldest frame. It gives that channel a level,
     * and works out its excess throughout the history.
     *
     * @return that channel, or -1 if there is none from the given one on
     */
    public int reviveNext(int from) {
        History.Row row = history.row(history.oldest());
        for (int c = from; unknown > channels.masked.length && row.good() && c < channels.count; c++) {
            if (!isKnown(c) && row.s1[c] > 0 && !channels.isMasked(c)) {
                relearn(c, history.oldest(), history.newest());
                for (long cell = history.oldest(); cell <= history.newest(); cell++) {
                    double power = history.row(cell).s1[c] * scales[History.slot(cell)] * inverse[c];
                    excessRow(cell)[c] = (float) (power > 0 ? power - 1 : 0);
                }
                return c;
            }
        }
        return -1;
    }

    /** Learns from the cells of the oldest frame that no track took. */
    public void learnOldest() {
        long cell = history.oldest();
        History.Row row = history.row(cell);
        if (!row.good()) {
            return;
        }
        if (cell % COARSENESS_STRIDE == 0) {
            coarseness.learn(row, cell);
        }
        Arrays.fill(step, 1);
        taken.fill(cell, step, 0);
        if (!row.allUsable() || unknown > 0 || cell < allLearnFrom) {
            for (int c = 0; c < step.length; c++) {
                step[c] = isUsable(c, cell) && cell >= learnFrom[c] ? step[c] : 0;
            }
        }
        count(step, seen);
        weigh(seen, step);
        moveLevel(row.s1, (float) scales[History.slot(cell)], step, inverse);
        moveRatio(row.s1, row.s2, step, ratio);
    }

    // Each of these loops is short and has one store, or the JIT would not vectorise it.

    private static void divide(float[] s1, float scale, float[] inverse, float[] excess) {
        for (int c = 0; c < excess.length; c++) {
            excess[c] = s1[c] * scale * inverse[c] - 1;
        }
    }

    private static void addOne(float[] excess, float[] power) {
        for (int c = 0; c < power.length; c++) {
            power[c] = excess[c] + 1;
        }
    }

    private static void stretch(float[] excess, float factor) {
        for (int c = 0; c < excess.length; c++) {
            excess[c] = (excess[c] + 1) * factor - 1;
        }
    }

    private static void count(float[] teaches, float[] seen) {
        for (int c = 0; c < seen.length; c++) {
            seen[c] += teaches[c];
        }
    }

    private static void weigh(float[] seen, float[] step) {
        for (int c = 0; c < seen.length; c++) {
            step[c] /= Scan.atMost(seen[c], MEMORY_CELLS);
        }
    }

    private static void moveLevel(float[] s1, float scale, float[] step, float[] inverse) {
        for (int c = 0; c < step.length; c++) {
            inverse[c] /= 1 + step[c] * s1[c] * scale * inverse[c] - step[c];
        }
    }

    private static void moveRatio(float[] s1, float[] s2, float[] step, float[] ratio) {
        for (int c = 0; c < step.length; c++) {
            // The tiny term keeps an unusable cell, whose step is 0, from giving NaN.
            ratio[c] += step[c] * (s2[c] / (s1[c] * s1[c] + Float.MIN_NORMAL) - ratio[c]);
        }
    }
}
