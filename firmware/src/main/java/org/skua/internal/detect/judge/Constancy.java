package org.skua.internal.detect.judge;

/**
 * Tests whether an event has the same power whenever it is on. ΣB²/ΣB of a frame is that power, whatever share of the
 * frame the event fills. For Gaussian emission it scatters from frame to frame by at least 1/√(kn), for n spectra of k
 * independent channels. A transmitter that is keyed within every cell scatters far less. An accumulator.
 */
public final class Constancy {
    private int frames;
    private double weights;
    private double sum;
    private double squares;

    /** Adds a frame: the power while on, in any unit that all frames share, and its independent samples kn. */
    public void add(double power, double samples) {
        double log = Math.log(power);
        if (samples > 0 && Double.isFinite(log * samples)) {
            frames++;
            weights += samples;
            sum += samples * log;
            squares += samples * log * log;
        }
    }

    void addAll(Constancy other) {
        frames += other.frames;
        weights += other.weights;
        sum += other.sum;
        squares += other.squares;
    }

    /** How far χ² lies below what Gaussian emission gives, in σ, by its cube root; NaN for fewer than two frames. */
    double sigmasBelowNoise() {
        double ninth = 2.0 / (frames - 1) / 9;
        return frames < 2
                ? Double.NaN
                : (1 - ninth - Math.cbrt((squares - sum * sum / weights) / (frames - 1))) / Math.sqrt(ninth);
    }
}
