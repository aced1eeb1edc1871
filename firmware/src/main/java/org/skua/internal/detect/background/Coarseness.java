package org.skua.internal.detect.background;

import org.skua.internal.detect.cells.BandLaw;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Taken;
import org.skua.statistics.BandGroups;

/**
 * How much steadier than Gaussian noise the background is over wide bands. Samples of one or two bits have a nearly
 * constant envelope, as a transmitter has, and so has the noise behind a limiter. That takes the same share η of the
 * squared mean from the variance of every band. It is measured in the widest group that no track holds.
 */
final class Coarseness {
    /**
     * Samples of one bit take away all the variance of the whole band. A sloping bandpass makes that this much more.
     */
    private static final double MOST = 1.5;

    /** Groups narrower than an eighth of the band show too little of it. */
    private static final int LEVELS = 4;

    private static final double MEMORY_FRAMES = 64;

    /** It counts once it is this far from 0, and is then taken this much higher, to be safe. */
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
        law = new BandLaw(channels);
        rms = new double[law.groups.count() == 0 ? 0 : channels.count];
        most = MOST * channels.dependence(channels.count) / (channels.count * channels.usualLaw.shape);
    }

    /** η; 0 for Gaussian noise. */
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
        int group = row.good() && row.whole() ? widestFree(cell) : -1;
        if (group < 0) {
            return;
        }
        int first = law.groups.firstChannel(group);
        int last = law.groups.lastChannel(group);
        double sum = 0;
        for (int c = first; c <= last; c++) {
            rms[c] = law.rms(row, c);
            sum += row.s1[c];
        }
        double squaredMean = Math.pow(sum / channels.usualLaw.m, 2);
        double predicted = law.predicted(rms, first, last);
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
                int next = taken.next(cell, groups.firstChannel(group));
                if (next < 0 || next > groups.lastChannel(group)) {
                    return group;
                }
            }
        }
        return -1;
    }
}
