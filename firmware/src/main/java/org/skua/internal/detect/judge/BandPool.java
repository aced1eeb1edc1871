package org.skua.internal.detect.judge;

import org.skua.internal.detect.cells.BandLaw;

/**
 * V of the group that holds an event, pooled over the frames that the event fills. Each is weighted by the deficit that
 * a transmitter of constant envelope would show there. Distances are in σ, and NaN while there is no frame. An
 * accumulator.
 */
public final class BandPool {
    /** Toward the verdict that it is a transmitter, one frame counts for at most so many σ above noise. */
    private static final double CAP_SIGMAS = 3;

    /** Toward the verdict that it is noise, for at most this V, so that a spark in one frame does not spoil it. */
    private static final double CAP = 3;

    private final BandLaw law;

    /** Over all the filled frames, and over those in which the event has its group to itself. */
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

    /** Takes note of any frame of the event. */
    public void see(double v) {
        lowest = v < lowest ? v : lowest;
    }

    /**
     * Adds a frame that the event fills.
     *
     * @param transmitterV the V that a constant envelope of the same power would give
     * @param shared another event has much power in the group, so that a high V says nothing of this one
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

    /** How far the steadiest frame lies below noise, if that alone proves a transmitter; else NaN. */
    double sigmasOfSteadiestFrame() {
        return lowest < law.carrierV ? Math.max(-law.sigmasAbove(lowest, 1, 1), Judge.ONE_CELL_SIGMAS) : Double.NaN;
    }
}
