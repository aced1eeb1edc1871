package org.skua.internal.fabric;

import org.jspecify.annotations.Nullable;

/**
 * Follows the frames as they are received. It says of each whether it is in order, and how many cells were lost before
 * it.
 */
final class Timeline {
    private @Nullable Generation last;
    private int lastSequence;
    private long nextSample;
    private long discarded;
    private boolean paused;
    private boolean reset;

    /** The fault of a sound frame that is out of order, or null if it is in order. */
    @Nullable
    Counter disorder(int sequence, long firstSample) {
        if (last == null) {
            return null;
        }
        int advance = sequence - lastSequence;
        if (advance <= 0) {
            return advance == 0 ? Counter.FRAMES_REPEATED : Counter.FRAMES_LATE;
        }
        long gapSamples = last.settings().periodSamples() - last.settings().cellSamples();
        return firstSample < nextSample - gapSamples ? Counter.FRAMES_CORRUPT : null;
    }

    /** Takes a frame that is in order, and fills in how it follows the one before. */
    void place(FrameHeader header) {
        long period = header.settings().periodSamples();
        header.sampleCountRestarted = reset;
        if (last == null || paused) {
            header.continues = false;
            header.lostFrames = discarded;
        } else {
            long missing = header.firstSample - nextSample;
            boolean sameSettings = header.generation() == last.number();
            header.continues = sameSettings && missing % period == 0;
            // The loss is measured in samples, since they go on while a fabric is stopped and its sequence does not.
            long bySamples = sameSettings
                    ? (missing + period - 1) / period
                    : missing / Math.max(period, last.settings().periodSamples());
            header.lostFrames = header.continues ? bySamples : Math.max(bySamples, header.sequence - lastSequence - 1);
        }
        last = header.generation;
        lastSequence = header.sequence;
        nextSample = header.firstSample + period;
        discarded = 0;
        paused = false;
        reset = false;
    }

    /**
     * Notes a discarded frame. These are counted as the loss only after a start or a reset, when there is no earlier
     * frame to measure the gap from.
     */
    void discard() {
        discarded++;
    }

    /** Acquisition was stopped on request, so the samples until the next frame are no loss. */
    void pause() {
        paused = true;
        discarded = 0;
    }

    /** Notes a reset. The fabric counts its samples from 0 again, and the cell that was under way is lost. */
    void fabricWasReset() {
        last = null;
        nextSample = 0;
        discarded++;
        reset = true;
    }

    /** The whole cells that lie between the last frame and the end of the input. */
    long cellsBefore(long endSample, FabricSettings settings) {
        long beyondOneCell = endSample - nextSample - settings.cellSamples();
        return paused || beyondOneCell < 0 ? 0 : 1 + beyondOneCell / settings.periodSamples();
    }

    /** The samples between the last whole cell, with its gap, and the end of the input. */
    long leftoverBefore(long endSample, FabricSettings settings) {
        long left = endSample - nextSample - cellsBefore(endSample, settings) * settings.periodSamples();
        return paused ? 0 : Math.max(0, left);
    }
}
