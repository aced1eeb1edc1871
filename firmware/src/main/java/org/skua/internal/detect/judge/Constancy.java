package org.skua.internal.detect.judge;

/**
 * Tests whether an event has the same power whenever it is on. With B the event's power summed over its band, ΣB²/ΣB of
 * a frame is the power while on, whatever share of the frame the event fills. For Gaussian emission that is on for n
 * spectra in k independent channels, it scatters from frame to frame by at least 1/√(kn) of itself. For a transmitter
 * that is keyed within every cell it scatters far less. This class accumulates the frames.
 */
public final class Constancy {
    private int frames;
    private double weights;
    private double sum;
    private double squares;

    /**
     * Adds a frame, given its power while on, in any unit that all frames share, and its number of independent samples,
     * kn.
     */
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

    /**
     * How many σ the χ² of the frames lies below what Gaussian emission gives, by the cube-root approximation. It is
     * NaN for fewer than two frames.
     */
    double sigmasBelowNoise() {
        double ninth = 2.0 / (frames - 1) / 9;
        return frames < 2
                ? Double.NaN
                : (1 - ninth - Math.cbrt((squares - sum * sum / weights) / (frames - 1))) / Math.sqrt(ninth);
    }
}
