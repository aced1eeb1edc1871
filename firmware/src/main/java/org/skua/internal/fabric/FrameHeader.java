package org.skua.internal.fabric;

/**
 * Where a frame lies in time, and which settings made it. The driver reuses one header for every frame, so read it on
 * the driver's thread.
 */
public final class FrameHeader {
    Generation generation;
    int sequence;
    long firstSample;
    int spectra;
    long clippedSamples;
    double clippedShare;
    long lostFrames;
    boolean continues;
    boolean sampleCountRestarted;

    FrameHeader(Generation generation) {
        this.generation = generation;
    }

    public FabricSettings settings() {
        return generation.settings();
    }

    /** What {@link Driver#apply} returned for those settings; 0 for the ones that the driver was opened with. */
    public int generation() {
        return generation.number();
    }

    /** The index of the cell's first sample, counted from the fabric's last reset. */
    public long firstSample() {
        return firstSample;
    }

    /** M, less any spectra that the fabric left out as invalid. */
    public int spectra() {
        return spectra;
    }

    public long clippedSamples() {
        return clippedSamples;
    }

    /** The clipped samples as a share of the cell's, from 0 to 1. */
    public double clippedShare() {
        return clippedShare;
    }

    /**
     * The cells lost just before this one. After a reset this is a lower limit, since nobody knows how long the reset
     * took.
     */
    public long lostFrames() {
        return lostFrames;
    }

    /**
     * Whether this frame has the settings of the one before, and starts exactly 1 + {@link #lostFrames()} periods after
     * it. If so the same detector can go on; if not, this is the first cell of a new one.
     */
    public boolean continues() {
        return continues;
    }

    /** Whether the fabric was reset since the frame before, so that {@link #firstSample()} needs a new epoch. */
    public boolean sampleCountRestarted() {
        return sampleCountRestarted;
    }
}
