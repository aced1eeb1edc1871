package org.skua.internal.detect.judge;

import org.skua.internal.detect.cells.BandLaw;

/**
 * Accumulates V of the band group that holds an event, over the frames that the event fills. Each frame is weighted by
 * how far below 1 a transmitter of constant envelope would take V there. Distances are in σ, and are NaN until a frame
 * has been added.
 */
public final class BandPool {
    /** In the test for a transmitter, each frame's V is capped at this many σ above that of noise. */
    private static final double CAP_SIGMAS = 3;

    /**
     * In the test for noise, each frame's V is capped at this value, so that a spark in one frame does not spoil the
     * mean.
     */
    private static final double CAP = 3;

    private final BandLaw law;

    /** Sums over all the filled frames, and over those in which no other event shares the band group. */
    private final Sums all = new Sums();

    private final Sums alone = new Sums();
    private double lowest = Double.POSITIVE_INFINITY;

    private static final class Sums {
        double weights;
        double squaredWeights;
        double v;
        double transmitterV;

        void add(double weight, double ofFrame, double ofTransmitter) {
            weights += weight;
            squaredWeights += weight * weight;
            v += weight * ofFrame;
            transmitterV += weight * ofTransmitter;
        }

        void addAll(Sums other) {
            weights += other.weights;
            squaredWeights += other.squaredWeights;
            v += other.v;
            transmitterV += other.transmitterV;
        }

        double frames() {
            return weights * weights / squaredWeights;
        }
    }

    BandPool(BandLaw law) {
        this.law = law;
    }

    /** Keeps the lowest V of any frame of the event, whether the event fills that frame or not. */
    public void see(double v) {
        lowest = v < lowest ? v : lowest;
    }

    /**
     * Adds a frame that the event fills.
     *
     * @param transmitterV the V that a constant envelope of the same power would give
     * @param shared whether another event has much power in the band group, so that a high V says nothing of this one
     */
    public void add(double v, double transmitterV, double weight, boolean shared) {
        if (weight > 0 && Double.isFinite(v + transmitterV)) {
            all.add(weight, Math.min(v, 1 + CAP_SIGMAS * law.sigma()), transmitterV);
            if (!shared) {
                alone.add(weight, Math.min(v, CAP), transmitterV);
            }
        }
    }

    void addAll(BandPool other) {
        all.addAll(other.all);
        alone.addAll(other.alone);
        see(other.lowest);
    }

    double v() {
        return alone.v / alone.weights;
    }

    double transmitterV() {
        return alone.transmitterV / alone.weights;
    }

    double sigmasBelowNoise() {
        return -law.sigmasAbove(all.v / all.weights, 1, all.frames());
    }

    double sigmasAboveNoise() {
        return law.sigmasAbove(v(), 1, alone.frames());
    }

    double sigmasAboveTransmitter() {
        return law.sigmasAbove(v(), transmitterV(), alone.frames());
    }

    /**
     * How many σ the lowest V of any frame lies below noise, if that frame alone proves a transmitter. Otherwise NaN.
     */
    double sigmasOfSteadiestFrame() {
        return lowest < law.carrierV ? Math.max(-law.sigmasAbove(lowest, 1, 1), Judge.ONE_CELL_SIGMAS) : Double.NaN;
    }
}
