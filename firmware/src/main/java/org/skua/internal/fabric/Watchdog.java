package org.skua.internal.fabric;

/** Tells a hung fabric: one that is given samples and writes no frame, or writes only bad ones. */
final class Watchdog {
    /** The cell under way, one in the pipeline, and as much again to spare. */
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

    /** The ring was found empty. Silence counts from the first time, so a slow caller is not held against the fabric. */
    void ringEmpty(long elapsedSamples) {
        if (silentSinceSample == NOT_SILENT) {
            silentSinceSample = elapsedSamples;
        }
    }

    /** Judges the silence, by a clock that was read before the ring was last found empty. */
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
