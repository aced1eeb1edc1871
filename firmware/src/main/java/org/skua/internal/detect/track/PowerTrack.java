package org.skua.internal.detect.track;

import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.search.Find;

/**
 * A track whose power is above the background (a rise) or below it (a dip). It is followed by a sequential likelihood
 * test of "still on at its present level" against "back at the background", under the gamma law of the power. The cells
 * since the test last decided are in doubt. A bright track ends at its first dark cell, and a faint one only after
 * many.
 */
public final class PowerTrack extends Track {
    /**
     * The cells in doubt join the track when the log-likelihood ratio rises to {@code ACCEPT}, and the track ends when
     * it falls to {@code REJECT}. A short track ends sooner, since it has not shown that it lasts.
     */
    private static final double ACCEPT = 3;

    private static final double REJECT = -10;

    /**
     * The cell just after a rise joins it if it is this many σ above the background, however much brighter the track
     * was.
     */
    private static final double LIT_SIGMAS = 3.5;

    /**
     * What a lost frame adds to the log-likelihood ratio. It lets a long track carry on across about twenty of them.
     */
    private static final double LOST = -0.5;

    /**
     * The track ends if the test has decided nothing in this many cells, so that cells in doubt never leave the
     * history.
     */
    private static final int PATIENCE_CELLS = 40;

    /**
     * The excess that the test expects of the next cell is kept between these two numbers of σ. The lower limit lets
     * the test reach a decision, and the upper lets a bright burst fade without ending its track.
     */
    private static final double FAINTEST_SIGMAS = 0.7;

    private static final double BRIGHTEST_SIGMAS = 20;

    /** The smallest relative change of power that the search can find, given the jitter of the gain. */
    private static final double LEAST_CHANGE = 6 * NoiseLaw.GAIN_JITTER;

    private static final double DEEPEST_DIP = -0.95;

    final boolean rise;
    final boolean lagged;
    private final Background background;
    private final Tracks tracks;

    /**
     * The relative variance of one cell's power, raised for the correlation of adjacent channels and for an impulsive
     * background.
     */
    private final double cellVariance;

    /** A running mean of the excess of the track's latest cells. */
    private double recent;

    /** The log-likelihood ratio that the cells in doubt belong to the track. */
    private double score;

    PowerTrack(Find.Power find, Channels channels, Background background, Tracks tracks) {
        super(find.area(), background);
        this.background = background;
        this.tracks = tracks;
        rise = find.rise();
        lagged = find.lagged();
        double restlessness = background.isKnown(firstChannel) ? background.restlessness(firstChannel) : 1;
        cellVariance = channels.law(lastChannel).powerVariance * channels.dependence(width()) * restlessness;
    }

    @Override
    boolean follow(long cell) {
        double sum = 0;
        int count = 0;
        for (int c = firstChannel; c <= lastChannel; c++) {
            if (tracks.reserver(c, cell) == this && background.isUsable(c, cell)) {
                sum += background.excessRow(cell)[c];
                count++;
            }
        }
        if (count == 0) {
            score += LOST;
        } else {
            double excess = sum / count;
            double sigma = Math.sqrt(cellVariance / count + NoiseLaw.GAIN_JITTER * NoiseLaw.GAIN_JITTER);
            boolean edge = rise && cell == lastCell + 1 && excess > Math.max(LIT_SIGMAS * sigma, LEAST_CHANGE);
            score = edge ? ACCEPT : score + evidence(excess, sigma);
        }
        if (score >= ACCEPT) {
            takeUpTo(cell);
        }
        return score > Math.max(REJECT, -ACCEPT - length()) && cell - lastCell < PATIENCE_CELLS;
    }

    private double evidence(double excess, double sigma) {
        double size = Math.min(Math.min(Math.abs(level()), Math.abs(recent)), BRIGHTEST_SIGMAS * sigma);
        size = Math.max(size, Math.max(FAINTEST_SIGMAS * sigma, LEAST_CHANGE));
        double expected = rise ? size : Math.max(-size, DEEPEST_DIP);
        return ((1 + excess) * expected / (1 + expected) - Math.log1p(expected)) / (sigma * sigma);
    }

    @Override
    void takeUpTo(long last) {
        double energyBefore = energy();
        double cellsBefore = cells;
        for (long cell = lastCell + 1; cell <= last; cell++) {
            for (int c = firstChannel; c <= lastChannel; c++) {
                if (tracks.reserver(c, cell) == this && background.isUsable(c, cell)) {
                    moments.add(c, cell, background.excessRow(cell)[c]);
                    cells++;
                }
            }
        }
        if (cells > cellsBefore) {
            double latest = (energy() - energyBefore) / (cells - cellsBefore);
            recent = cellsBefore == 0 ? latest : (recent + latest) / 2;
        }
        lastCell = last;
        score = 0;
    }

    @Override
    boolean seemsOn() {
        return score > -ACCEPT;
    }

    @Override
    public double sigmas() {
        return Math.abs(level()) / Math.sqrt(cellVariance / cells + NoiseLaw.GAIN_JITTER * NoiseLaw.GAIN_JITTER);
    }
}
