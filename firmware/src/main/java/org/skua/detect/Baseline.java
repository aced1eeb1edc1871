package org.skua.detect;

import java.util.Arrays;

/**
 * The background: a level for each channel, times one gain for the band.
 *
 * <p>The levels learn from frames as they leave the history, when it is known which cells belong to events. That makes
 * them late, so the gain follows the newest frames; it may move only as fast as a receiver drifts.
 */
final class Baseline {
    /** A level is the running mean of about this many cells. */
    private static final float MEMORY_CELLS = 64;

    /** Such a mean is as precise as a plain one of nearly twice as many. */
    private static final float WORTH_CELLS = 120;

    /** The most that the gain moves in one cell: a factor of two in 350 cells. */
    private static final double GAIN_SLEW = 0.002;

    /** So many channels, spread over the band, are enough to measure its gain. */
    private static final int GAIN_PROBES = 256;

    /** Scales are kept within this factor of 1, so that they and the levels fit a float for ever. */
    private static final double SCALE_RANGE = 0x1p10;

    private final History history;
    private final Channels channels;

    /** 1 over the S1 of noise; 0 while it is unknown. */
    private final float[] inverse;

    /** The cells that each level has learnt from. */
    private final float[] seen;

    /** The running mean of S2/S1², which is above that of noise where the background is impulsive. */
    private final float[] ratio;

    /** The first cell that each level has not already seen. */
    private final long[] learnFrom;

    /** 1 where the frame that is leaving may teach, else 0; while it does, its share in the mean. */
    private final float[] teaches;

    private long allLearnFrom;
    private double scale = 1;
    private int exponent;

    Baseline(History history, Channels channels) {
        this.history = history;
        this.channels = channels;
        inverse = new float[channels.count];
        seen = new float[channels.count];
        ratio = new float[channels.count];
        learnFrom = new long[channels.count];
        teaches = new float[channels.count];

        Arrays.fill(seen, 1);
        Arrays.fill(teaches, 1);
    }

    boolean isKnown(int channel) {
        return inverse[channel] > 0;
    }

    /** The power of a cell over the background; NaN where either is unknown. */
    double power(int channel, long cell) {
        double power = scaledS1(channel, cell) * inverse[channel];
        return power > 0 ? power : Double.NaN;
    }

    /** S1 of a cell in the units of {@link #level}; 0 where it is unusable. */
    double scaledS1(int channel, long cell) {
        History.Row row = history.row(cell);
        return row.frame.s1()[channel] * row.scale;
    }

    double level(int channel) {
        return 1.0 / inverse[channel];
    }

    /** The variance of a channel's level over that of one cell: 1 over the cells that it is worth. */
    double variance(int channel) {
        return 1.0 / (seen[channel] < WORTH_CELLS ? seen[channel] : WORTH_CELLS);
    }

    /**
     * The variance of a channel's power over that of plain noise. It is the mean SK of its background, where that is
     * clearly above 1.
     */
    double restlessness(int channel) {
        NoiseLaw law = channels.law(channel);
        double surplus = law.sk(law.m * ratio[channel]) - 1;
        double doubt = 9 * law.skSigma * law.skSigma * variance(channel);
        return surplus > 0 && surplus * surplus > doubt ? 1 + surplus - Math.sqrt(doubt) : 1;
    }

    /** Whether a level was {@linkplain #set set} anew at or after the time when a cell was the newest. */
    boolean wasSetSince(int channel, long cell) {
        return learnFrom[channel] > cell + 1;
    }

    /** Replaces a level, and the SK of the background, by the means of so many cells of the history. */
    void set(int channel, double level, double sk, int cells) {
        ratio[channel] = (float) (channels.law(channel).spread(sk) / channels.usualLaw.m);
        inverse[channel] = (float) (1 / level);
        seen[channel] = cells;
        learnFrom[channel] = history.newest() + 1;
        allLearnFrom = learnFrom[channel];
    }

    void forget(int channel) {
        inverse[channel] = 0;
    }

    /** Gives the newest row its scale. */
    void admit(History.Row row) {
        scale = Math.scalb(scale, row.frame.powerExponent() - exponent);
        exponent = row.frame.powerExponent();
        if (scale > SCALE_RANGE || scale < 1 / SCALE_RANGE) {
            for (long cell = history.oldest(); cell < history.newest(); cell++) {
                history.row(cell).scale /= scale;
            }
            for (int c = 0; c < inverse.length; c++) {
                inverse[c] = (float) (inverse[c] * scale);
            }
            scale = 1;
        }
        row.scale = scale;
    }

    /** Writes S1 and M·S2 of a row in units of the background, so that noise gives 1 and about 2. */
    void normalise(History.Row row, float[] x1, float[] x2) {
        normaliseS1(row.frame.s1(), (float) row.scale, inverse, x1);
        normaliseS2(row.frame.s2(), (float) (row.scale * row.scale * channels.usualLaw.m), inverse, x2);
    }

    /**
     * Moves the gain toward the newest frame, unless most of the band is busy.
     *
     * @param x1 power over the background, and exactly 1 in every channel that has nothing to say
     */
    void followGain(float[] x1) {
        int stride = (x1.length + GAIN_PROBES - 1) / GAIN_PROBES;
        float reach = (float) (3 * channels.usualLaw.powerSigma);
        int known = 0;
        int quiet = 0;
        float sum = 0;
        for (int c = (int) (history.newest() % stride); c < x1.length; c += stride) {
            float excess = x1[c] - 1;
            known += isKnown(c) ? 1 : 0;
            if (excess != 0) {
                quiet++;
                sum += excess > reach ? reach : excess < -reach ? -reach : excess;
            }
        }
        if (2 * quiet > known) {
            // A few channels cannot tell their own bursts from gain, so they move it less.
            double change = sum / Math.max(8 * quiet, GAIN_PROBES);
            scale /= 1 + Math.max(-GAIN_SLEW, Math.min(GAIN_SLEW, change));
        }
    }

    /** Keeps one channel of the oldest frame out of the next {@link #learnOldest}. */
    void withhold(int channel) {
        teaches[channel] = 0;
    }

    void learnOldest() {
        long cell = history.oldest();
        History.Row row = history.row(cell);
        if (row.good()) {
            float[] s1 = row.frame.s1();
            if (!row.whole || cell < allLearnFrom) {
                for (int c = 0; c < s1.length; c++) {
                    if (s1[c] == 0 || cell < learnFrom[c]) {
                        withhold(c);
                    }
                }
            }
            count(teaches, seen);
            weigh(seen, teaches);
            moveLevel(s1, (float) row.scale, teaches, inverse);
            moveRatio(s1, row.frame.s2(), teaches, ratio);
        }
        Arrays.fill(teaches, 1);
    }

    // Each of these loops is short and has one store, or the JIT would not vectorise it.

    private static void count(float[] teaches, float[] seen) {
        for (int c = 0; c < seen.length; c++) {
            seen[c] += teaches[c];
        }
    }

    private static void weigh(float[] seen, float[] teaches) {
        for (int c = 0; c < seen.length; c++) {
            teaches[c] /= Math.min(seen[c], MEMORY_CELLS);
        }
    }

    private static void moveLevel(float[] s1, float scale, float[] step, float[] inverse) {
        for (int c = 0; c < step.length; c++) {
            inverse[c] /= 1 + step[c] * (s1[c] * scale * inverse[c] - 1);
        }
    }

    private static void moveRatio(float[] s1, float[] s2, float[] step, float[] ratio) {
        for (int c = 0; c < step.length; c++) {
            // The tiny term keeps an unusable cell, whose step is 0, from giving NaN.
            ratio[c] += step[c] * (s2[c] / (s1[c] * s1[c] + Float.MIN_NORMAL) - ratio[c]);
        }
    }

    private static void normaliseS1(float[] s1, float scale, float[] inverse, float[] x1) {
        for (int c = 0; c < x1.length; c++) {
            x1[c] = s1[c] * scale * inverse[c];
        }
    }

    private static void normaliseS2(float[] s2, float scale, float[] inverse, float[] x2) {
        for (int c = 0; c < x2.length; c++) {
            x2[c] = s2[c] * inverse[c] * inverse[c] * scale;
        }
    }
}
