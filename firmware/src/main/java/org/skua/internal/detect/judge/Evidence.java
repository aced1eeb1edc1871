package org.skua.internal.detect.judge;

import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.statistics.FilledCells;

/**
 * The sums that the {@link Judge} needs, pooled over the cells of an event. Most are kept for the event's core, which
 * is the channels that are nearly as bright as its peak. Some are also kept for the peak channel alone, because the
 * sidebands of a carrier would dilute what that channel shows. Evidence from different frames can be added together.
 */
public final class Evidence {
    public final NoiseLaw law;

    public final FilledCells peakSk;
    public final FilledCells coreSk;
    public final MomentPool peakMoments = new MomentPool();
    public final MomentPool coreMoments = new MomentPool();

    /**
     * The moments of the core's cells that are not {@linkplain Pulses pulsed}. They are kept apart because a few sparks
     * would outweigh all the other cells.
     */
    public final MomentPool evenMoments = new MomentPool();

    public final Pulses pulses;

    /**
     * V of the narrowest band group that holds most of the event's power, and of the narrowest that holds nearly all of
     * it.
     */
    public final BandPool tightBand;

    public final BandPool wholeBand;

    /**
     * The variance of the band's power that switching on and off does not explain, as a share of what a noise-like
     * burst would add. It is 1 for such a burst, and about ½ or less for a packet of constant envelope.
     */
    public final Estimate noisiness = new Estimate();

    public final Constancy constancy = new Constancy();

    /**
     * The share by which the power of adjacent channels moves together more than that of noise can. An impulse gives
     * 0.5, since it reaches all its channels in the same spectrum.
     */
    public final Estimate togetherness = new Estimate();

    /**
     * How many cells of the core are equivalent to one independent cell. Adjacent channels of one signal partly repeat
     * each other.
     */
    final double dependence;

    MomentPool brightestCell = new MomentPool();
    double lowestSk = Double.POSITIVE_INFINITY;
    double levelCells = 1;
    int coreChannels;

    /**
     * Sums over the frames that have band sums, each weighted by the event's excess in it. The second divided by the
     * first is the event's mean width in independent channels.
     */
    double bandWeights;

    double independentChannels;

    private double highestPower;

    public Evidence(Channels channels, NoiseLaw law) {
        this.law = law;
        // The dependence is at least 2, because even channels that are configured as independent may come from a
        // windowed FFT, in which a spectral line fills two.
        dependence = Math.max(2, channels.dependence(channels.count));
        peakSk = new FilledCells(law.m, law.shape, 1);
        coreSk = new FilledCells(law.m, law.shape, dependence);
        pulses = new Pulses(law);
        tightBand = new BandPool(channels.bandLaw);
        wholeBand = new BandPool(channels.bandLaw);
    }

    /**
     * Notes how many channels the core has, and how many independent cells the background of its peak was learnt from.
     */
    public void noteCore(int channels, double cellsOfLevel) {
        coreChannels = Math.max(coreChannels, channels);
        levelCells = Math.max(levelCells, cellsOfLevel);
    }

    /** Adds a cell of the peak channel, as its SK and the means of P, P² and P³ in units of the background. */
    public void addPeak(double sk, double power, double square, double cube) {
        peakMoments.add(power, square, cube);
        lowestSk = sk < lowestSk ? sk : lowestSk;
        if (power > highestPower) {
            highestPower = power;
            brightestCell = new MomentPool();
            brightestCell.add(power, square, cube);
        }
    }

    /** Notes the event's width in one frame, in independent channels. */
    public void noteWidth(double weight, double independent) {
        if (weight > 0 && Double.isFinite(independent)) {
            bandWeights += weight;
            independentChannels += weight * independent;
        }
    }

    public void addAll(Evidence other) {
        peakSk.addAll(other.peakSk);
        coreSk.addAll(other.coreSk);
        peakMoments.addAll(other.peakMoments);
        coreMoments.addAll(other.coreMoments);
        evenMoments.addAll(other.evenMoments);
        pulses.addAll(other.pulses);
        tightBand.addAll(other.tightBand);
        wholeBand.addAll(other.wholeBand);
        noisiness.addAll(other.noisiness);
        constancy.addAll(other.constancy);
        togetherness.addAll(other.togetherness);
        noteCore(other.coreChannels, other.levelCells);
        lowestSk = Math.min(lowestSk, other.lowestSk);
        bandWeights += other.bandWeights;
        independentChannels += other.independentChannels;
        if (other.highestPower > highestPower) {
            highestPower = other.highestPower;
            brightestCell = other.brightestCell;
        }
    }
}
