package org.skua.internal.fabric;

/**
 * Detects a hung fabric: one that is given samples but writes no frames, or only bad ones. It measures time in samples.
 */
final class Watchdog {
    /** A fabric may be silent for this many cells: the one under way, one in the pipeline, and two to spare. */
    private static final int SILENT_PERIODS = 4;

    private static final int BAD_FRAMES_IN_A_ROW = 64;
    private static final int FUTILE_RESTARTS = 5;
    private static final long NOT_SILENT = Long.MIN_VALUE;

    private final long latencySamples;
    private long silentSinceSample = NOT_SILENT;
    private int badFrames;
    private volatile int restartsInARow;

    Watchdog(long latencySamples) {
        this.latencySamples = latencySamples;
    }

    void soundFrame() {
        silentSinceSample = NOT_SILENT;
        badFrames = 0;
        restartsInARow = 0;
    }

    void badFrame() {
        silentSinceSample = NOT_SILENT;
        badFrames++;
    }

    boolean givesOnlyBadFrames() {
        return badFrames >= BAD_FRAMES_IN_A_ROW;
    }

    /**
     * Notes that the ring was found empty. Silence counts from the first such call, so that a slow driver is not taken
     * for a hung fabric.
     */
    void ringEmpty(long elapsedSamples) {
        if (silentSinceSample == NOT_SILENT) {
            silentSinceSample = elapsedSamples;
        }
    }

    /**
     * Whether the fabric has been silent for too long. Read the clock before the last look into the ring, or a frame
     * that came between the two would be overlooked.
     */
    boolean isSilentTooLong(long elapsedSamples, long periodSamples) {
        return elapsedSamples - silentSinceSample > SILENT_PERIODS * periodSamples + latencySamples;
    }

    /** Notes a hang, and returns whether the last restart failed to bring a sound frame. */
    boolean hungAgain() {
        int earlier = restartsInARow;
        restartsInARow = earlier + 1;
        return earlier > 0;
    }

    /** Whether so many restarts have brought no sound frame that another is unlikely to. Any thread may call this. */
    boolean restartsAreFutile() {
        return restartsInARow > FUTILE_RESTARTS;
    }

    void started() {
        silentSinceSample = NOT_SILENT;
        badFrames = 0;
    }
}
