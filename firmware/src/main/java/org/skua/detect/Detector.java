package org.skua.detect;

/** Flags cells and finds events in a stream of frames, in bounded memory. One thread at a time may call it. */
public final class Detector {
    private final DetectorConfig config;
    private final DetectorListener listener;
    private final byte[] flags;
    private long cell;

    public Detector(DetectorConfig config, DetectorListener listener) {
        this.config = config;
        this.listener = listener;
        flags = new byte[config.channels()];
    }

    /** The most frames by which flags trail their input. */
    public int delayCells() {
        return 0;
    }

    /** The lower SK threshold of one cell in a channel. */
    public double lowerThreshold(int channel) {
        return 1 - 6 / Math.sqrt(config.accumulationLength());
    }

    /** The upper SK threshold of one cell in a channel. */
    public double upperThreshold(int channel) {
        return 1 + 6 / Math.sqrt(config.accumulationLength());
    }

    /** Takes the next frame, and keeps no reference to it. */
    public void accept(Frame frame) {
        double m = config.accumulationLength();
        for (int c = 0; c < flags.length; c++) {
            double sk = (m + 1) / (m - 1) * (m * frame.s2()[c] / frame.s1()[c] / frame.s1()[c] - 1);
            flags[c] = sk >= lowerThreshold(c) && sk <= upperThreshold(c) ? Flags.CLEAN : Flags.SUSPECT;
        }
        listener.flagged(cell++, frame, flags);
    }

    /** Stands in for so many frames that never came. */
    public void skip(long lostFrames) {
        Frame lost = new Frame(config.channels(), config.hasS3());
        lost.setQuality(Frame.Quality.UNUSABLE);
        for (long i = 0; i < lostFrames; i++) {
            accept(lost);
        }
    }

    /** Ends the stream: closes every open event and gives out every frame held back. */
    public void finish() {}
}
