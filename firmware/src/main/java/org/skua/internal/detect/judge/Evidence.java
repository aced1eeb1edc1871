package org.skua.internal.detect.judge;

import org.skua.internal.detect.cells.BandLaw;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.statistics.FilledCells;

/**
 * The sums that were pooled over the cells of an event. They are of its core, the channels that are nearly as bright as
 * its peak, and of the peak channel alone, since the sidebands of a carrier would dilute what it shows. An accumulator:
 * evidence from different frames adds up.
 */
public final class Evidence {
    public final NoiseLaw law;

    public final FilledCells peakSk;
    public final FilledCells coreSk;
    public final MomentPool peakMoments = new MomentPool();
    public final MomentPool coreMoments = new MomentPool();

    /** Those of the cells that are not pulsed. A few sparks would outweigh all the others. */
    public final MomentPool evenMoments = new MomentPool();

    public final Pulses pulses;

    /** V of the narrowest group that holds most of the event, and of the narrowest that holds nearly all. */
    public final BandPool tightBand;

    public final BandPool wholeBand;

    /**
     * The variance that the band shows beyond that of switching on and off, as a share of what noise would add: 1 for a
     * noise-like burst, and about ½ or less for a packet of constant envelope.
     */
    public final Estimate noisiness = new Estimate();

    public final Constancy constancy = new Constancy();

    /** How much more the power of adjacent channels moves together than noise can, as a share. An impulse gives 0.5. */
    public final Estimate togetherness = new Estimate();

    /** Adjacent channels of one signal repeat each other. So many cells of the core are worth an independent one. */
    final double dependence;

    MomentPool brightestCell = new MomentPool();
    double lowestSk = Double.POSITIVE_INFINITY;
    double levelCells = 1;
    int coreChannels;

    /** Sums over the frames that have band sums, each weighted by the event's excess in it. */
    double bandWeights;

    double independentChannels;

    private double highestPower;

    public Evidence(Channels channels, NoiseLaw law, BandLaw bands) {
        this.law = law;
        // Even channels that count as independent may come from a windowed FFT, in which a line fills two.
        dependence = Math.max(2, channels.dependence(channels.count));
        peakSk = new FilledCells(law.m, law.shape, 1);
        coreSk = new FilledCells(law.m, law.shape, dependence);
        pulses = new Pulses(law);
        tightBand = new BandPool(bands);
        wholeBand = new BandPool(bands);
    }

    /** Says how many channels the core has, and how many cells the level of the peak is worth. */
    public void describe(int channels, double cellsOfLevel) {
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

    /** Says how many independent channels the event is worth in one frame. */
    public void describeBand(double weight, double independent) {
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
        describe(other.coreChannels, other.levelCells);
        lowestSk = Math.min(lowestSk, other.lowestSk);
        bandWeights += other.bandWeights;
        independentChannels += other.independentChannels;
        if (other.highestPower > highestPower) {
            highestPower = other.highestPower;
            brightestCell = other.brightestCell;
        }
    }
}
