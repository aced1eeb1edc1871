package org.skua.internal.scene;

import java.util.SplittableRandom;
import org.skua.detect.EventClass;

/**
 * A carrier, or a burst that may come again. Times are in samples.
 *
 * @param channel the centre at the onset; it may lie between channels
 * @param snr the paper's ρ in the nearest channel, at the peak of the shape and while keyed on; a modulated signal has
 *     the power of a band of noise of this ρ
 * @param duration {@link #FOREVER} for a carrier
 */
public record Emitter(
        String name,
        Modulation modulation,
        double channel,
        Sweep sweep,
        double snr,
        long start,
        long duration,
        Shape shape,
        Keying keying,
        Repetition repetition) {

    /**
     * Longer than any scene plays (73 years at 1 GS/s), and small enough that the sum of three such times fits a long.
     */
    public static final long FOREVER = 1L << 61;

    /**
     * The signal is on for {@code on} samples of each period, and periods count from its onset. Those are the first
     * samples of the period, except that a spark comes at a random time within it.
     */
    public record Keying(long on, long period) {
        static final Keying NONE = new Keying(FOREVER, FOREVER);

        public double duty() {
            return (double) on / period;
        }
    }

    /**
     * How a burst comes again.
     *
     * @param jitter each onset is late by a random time up to this
     * @param wanderChannels each burst is moved by a random whole number of channels, up to this either way
     */
    public record Repetition(long count, long every, long jitter, int wanderChannels) {}

    public EventClass eventClass() {
        return modulation.waveform().eventClass();
    }

    /** 0 for a tone. */
    public double bandwidthChannels() {
        return modulation.bandwidthChannels();
    }

    boolean fillsBand(Grid grid) {
        return bandwidthChannels() >= grid.channels();
    }

    /** The burst of that number, with what is random about it drawn from {@code random}. */
    Burst burst(long number, SplittableRandom random) {
        long delay = (long) (random.nextDouble() * repetition.jitter());
        int shift = (int) (random.nextDouble() * (2 * repetition.wanderChannels() + 1)) - repetition.wanderChannels();
        return new Burst(this, start + number * repetition.every() + delay, channel + shift, random.nextLong());
    }
}
