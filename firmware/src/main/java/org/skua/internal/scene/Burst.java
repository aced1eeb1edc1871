package org.skua.internal.scene;

/**
 * One appearance of an emitter: a row of a scene's truth.
 *
 * @param start its first sample
 * @param channel its centre at the onset
 * @param seed the seed of its phase and its noise
 */
public record Burst(Emitter emitter, long start, double channel, long seed) {
    /** The sample after its last. */
    public long end() {
        return start + emitter.duration();
    }

    public int nearestChannel() {
        return (int) Math.round(channel);
    }

    /**
     * The lower edge of all that it covers in its first {@code samples}, in channels. A tone counts as one channel
     * wide.
     */
    public double lowerEdge(long samples) {
        return channel + Math.min(0, reach(samples)) - halfWidth();
    }

    public double upperEdge(long samples) {
        return channel + Math.max(0, reach(samples)) + halfWidth();
    }

    /** The mean slope of its centre over its first {@code samples}, in channels a sample; NaN if it turns back. */
    public double drift(long samples) {
        return samples > emitter.sweep().samples() ? Double.NaN : reach(samples) / samples;
    }

    private double reach(long samples) {
        return emitter.sweep().offsetChannels(Math.min(samples, emitter.sweep().samples()));
    }

    private double halfWidth() {
        return Math.max(1, emitter.bandwidthChannels()) / 2;
    }
}
