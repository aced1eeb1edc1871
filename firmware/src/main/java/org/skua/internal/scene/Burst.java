package org.skua.internal.scene;

/**
 * One appearance of an emitter: a row of a scene's truth.
 *
 * @param start its first sample
 * @param channel its centre
 * @param seed of its phase and its noise
 */
public record Burst(Emitter emitter, long start, double channel, long seed) {
    /** The sample after its last. */
    public long end() {
        return start + emitter.duration();
    }

    public int nearestChannel() {
        return (int) Math.round(channel);
    }
}
