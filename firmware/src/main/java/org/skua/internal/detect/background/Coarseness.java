package org.skua.internal.detect.background;

import org.skua.internal.detect.cells.BandLaw;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Taken;
import org.skua.statistics.BandGroups;

/**
 * Measures how much steadier than Gaussian noise the background is over wide bands. Samples of one or two bits have a
 * nearly constant envelope, and so has noise behind a limiter. Without a correction, the band sums would show such
 * noise as a transmitter. The effect lowers the variance of every band's power by the same share of its squared mean.
 * That share is measured in the widest band group that no track holds.
 */
final class Coarseness {
    /**
     * Sets the upper limit of the share. One-bit samples remove all the variance of the whole band, and with a sloping
     * bandpass that variance can be this many times that of a flat one.
     */
    private static final double MOST = 1.5;

    /**
     * Only this many of the widest sizes of band group are used. The effect is too small to measure in a group narrower
     * than an eighth of the band.
     */
    private static final int LEVELS = 4;

    private static final double MEMORY_FRAMES = 64;

    /** The share is taken as 0 until it is this many σ above 0. After that it is overstated by as much, to be safe. */
    private static final double DOUBT_SIGMAS = 2;

    private final Channels channels;
    private final Taken taken;
    private final BandLaw law;
    private final double[] rms;
    private final double most;
    private double weights;
    private double weighted;
    private double share;

    Coarseness(Channels channels, Taken taken) {
        this.channels = channels;
        this.taken = taken;
        law = channels.bandLaw;
        rms = new double[law.groups.count() == 0 ? 0 : channels.count];
        most = MOST * channels.dependence(channels.count) / (channels.count * channels.usualLaw.shape);
    }

    /** The share of the squared mean that is missing from the variance. It is 0 for Gaussian noise. */
    double share() {
        return share;
    }

    /** Forgets what it has learnt. */
    void reset() {
        weights = 0;
        weighted = 0;
        share = 0;
    }

    void learn(History.Row row, long cell) {
        int group = row.good() && row.allUsable() ? widestFree(cell) : -1;
        if (group < 0) {
            return;
        }
        int first = law.groups.firstChannel(group);
        int last = law.groups.lastChannel(group);
        double sum = row.sumOfS1(first, last);
        double squaredMean = Math.pow(sum / channels.usualLaw.m, 2);
        double predicted = law.predictedFromS2(row, first, last, rms);
        double v = Math.min(law.variance(row, group, sum, 0) / predicted, 1 + 3 * law.sigma());
        // A frame in which a narrow signal has most of the power says little, and its weight is small.
        double weight = Math.pow(squaredMean / (predicted * law.sigma()), 2);
        if (Double.isFinite(v * weight)) {
            weights = weights * (1 - 1 / MEMORY_FRAMES) + weight;
            weighted = weighted * (1 - 1 / MEMORY_FRAMES) + weight * (1 - v) * predicted / squaredMean;
            double doubt = DOUBT_SIGMAS / Math.sqrt(weights);
            share = weighted / weights > doubt ? Math.min(weighted / weights + doubt, most) : 0;
        }
    }

    private int widestFree(long cell) {
        BandGroups groups = law.groups;
        for (int level = groups.levels() - 1; level >= Math.max(0, groups.levels() - LEVELS); level--) {
            for (int group = groups.firstGroup(level); group < groups.firstGroup(level + 1); group++) {
                if (!taken.any(cell, groups.firstChannel(group), groups.lastChannel(group))) {
                    return group;
                }
            }
        }
        return -1;
    }
}
