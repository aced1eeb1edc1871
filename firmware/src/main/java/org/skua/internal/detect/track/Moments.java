package org.skua.internal.detect.track;

/** Accumulates the centroid and the second moments, in time and frequency, of cells weighted by their excess. */
public final class Moments {
    /** Times count from here, so that their squares keep their precision after a year of frames. */
    private final long origin;

    private double energy;

    /** The weighted sums of the time t, the channel c, and their products. */
    private double t;

    private double c;
    private double tt;
    private double tc;
    private double cc;

    public Moments(long origin) {
        this.origin = origin;
    }

    void add(int channel, long cell, double excess) {
        long since = cell - origin;
        // A 32-bit ARM converts an int in one instruction, but a long through a library call.
        double time = since == (int) since ? (double) (int) since : (double) since;
        energy += excess;
        t += excess * time;
        c += excess * channel;
        tt += excess * time * time;
        tc += excess * time * channel;
        cc += excess * channel * channel;
    }

    /** Adds the cells of another accumulator, shifted upward by the given number of channels. */
    public void addAll(Moments other, double channels) {
        double shift = (double) (other.origin - origin);
        energy += other.energy;
        t += other.t + shift * other.energy;
        double moved = other.c + channels * other.energy;
        c += moved;
        tt += other.tt + shift * (2 * other.t + shift * other.energy);
        tc += other.tc + channels * other.t + shift * moved;
        cc += other.cc + channels * (other.c + moved);
    }

    /** The total excess of the cells, which the detector calls their energy. */
    public double energy() {
        return energy;
    }

    public double meanCell() {
        return (double) origin + t / energy;
    }

    /** The variance in time, in cells². */
    public double timeVariance() {
        return Math.max(0, (tt - t * t / energy) / energy);
    }

    /** The variance in frequency, in channels². */
    public double channelVariance() {
        return Math.max(0, (cc - c * c / energy) / energy);
    }

    public double covariance() {
        return (tc - t * c / energy) / energy;
    }
}
