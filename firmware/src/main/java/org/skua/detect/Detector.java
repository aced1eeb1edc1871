package org.skua.detect;

import java.util.Arrays;
import java.util.Objects;
import org.skua.internal.detect.Stages;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;

/**
 * Flags cells and finds events in a stream of frames, in bounded memory. It knows nothing of threads or clocks: one
 * thread at a time may call it, and the listener is called from within those calls.
 */
public final class Detector {
    /** How much work the detector does. A caller that falls behind its input can lower this, and so lose no frames. */
    public enum Effort {
        FULL,
        /**
         * Events are found, judged and flagged as at full effort, but not measured: the SNR and the errors are NaN, and
         * the start and the duration are in whole cells.
         */
        UNMEASURED,
        /**
         * Also, no new events are looked for. Those already found are followed to their end, and any other cell is
         * flagged by its own SK alone.
         */
        UNSEARCHED
    }

    private final DetectorConfig config;
    private final DetectorListener listener;

    /** The copies of the frames that are held back. The history's rows share their buffers. */
    private final Frame[] held = new Frame[History.CELLS];

    private final History history;
    private final Stages stages;
    private boolean givingOut;
    private boolean finished;

    /**
     * Makes a detector that has seen nothing yet.
     *
     * @throws IllegalArgumentException if Pearson thresholds are asked for where they do not exist
     */
    public Detector(DetectorConfig config, DetectorListener listener) {
        this.listener = Objects.requireNonNull(listener);
        this.config = config;
        Arrays.setAll(held, slot -> new Frame(config.channels(), config.hasS3(), config.hasBandSums()));
        history = new History(
                new Channels(config.values()),
                Arrays.stream(held)
                        .map(frame -> new History.Row(frame.s1(), frame.s2(), frame.s3(), frame.bandSums()))
                        .toList());
        stages = new Stages(history, new EventRelay(listener));
    }

    /** The most frames by which flags trail their input. */
    public int delayCells() {
        return History.CELLS - 1;
    }

    /** The lower SK threshold of one cell in a channel. */
    public double lowerThreshold(int channel) {
        return history.channels().law(channel).thresholds.lower();
    }

    /** The upper SK threshold of one cell in a channel. */
    public double upperThreshold(int channel) {
        return history.channels().law(channel).thresholds.upper();
    }

    /** Sets the effort from the next frame on. It starts as {@link Effort#FULL}. */
    public void setEffort(Effort effort) {
        stages.setEffort(Objects.requireNonNull(effort) == Effort.FULL, effort != Effort.UNSEARCHED);
    }

    /**
     * Takes the next frame, and keeps no reference to it.
     *
     * @throws IllegalArgumentException if the frame has another number of channels than the configuration, or lacks the
     *     S3 or the band sums that the configuration promises
     */
    public void accept(Frame frame) {
        requireRunning();
        if (frame.channels() != config.channels()) {
            throw new IllegalArgumentException(
                    "the frame has " + frame.channels() + " channels, and the detector " + config.channels());
        }
        if (config.hasS3() && !frame.hasS3()) {
            throw new IllegalArgumentException("the frame has no S3, and the detector was told that it would");
        }
        if (config.hasBandSums() && !frame.hasBandSums()) {
            throw new IllegalArgumentException("the frame has no band sums, and the detector was told that it would");
        }
        if (frame.quality() == Frame.Quality.UNUSABLE) {
            skip(1);
            return;
        }
        Frame copy = held[History.slot(history.newest() + 1)];
        System.arraycopy(frame.s1(), 0, copy.s1(), 0, copy.s1().length);
        System.arraycopy(frame.s2(), 0, copy.s2(), 0, copy.s2().length);
        System.arraycopy(frame.s3(), 0, copy.s3(), 0, copy.s3().length);
        System.arraycopy(frame.bandSums(), 0, copy.bandSums(), 0, copy.bandSums().length);
        advance(copy, frame.quality(), frame.powerExponent());
    }

    /**
     * Copies each cell's power divided by its background, which is about 1 on noise, for the frame that is being given
     * to {@link DetectorListener#flagged}. It is NaN where a cell is unusable or masked.
     *
     * @throws IllegalStateException outside that call
     * @throws IllegalArgumentException unless the array has one place for each channel
     */
    public void copyRelativePower(float[] power) {
        if (!givingOut) {
            throw new IllegalStateException("the power of a frame can be had only while it is given to the listener");
        }
        if (power.length != config.channels()) {
            throw new IllegalArgumentException(
                    "the array has " + power.length + " places, and the detector " + config.channels() + " channels");
        }
        stages.copyOldestPower(power);
    }

    /**
     * Tells the detector that this many frames were lost. They keep their place in time, and are given out as unusable.
     */
    public void skip(long lostFrames) {
        requireRunning();
        for (long i = 0; i < lostFrames; i++) {
            int exponent = held[History.slot(history.newest())].powerExponent();
            Frame blank = held[History.slot(history.newest() + 1)];
            Arrays.fill(blank.s1(), 0);
            Arrays.fill(blank.s2(), 0);
            Arrays.fill(blank.s3(), 0);
            Arrays.fill(blank.bandSums(), 0);
            advance(blank, Frame.Quality.UNUSABLE, exponent);
        }
    }

    /** Ends the stream: closes every open event and gives out every frame held back. Calling it again does nothing. */
    public void finish() {
        if (!finished) {
            finished = true;
            stages.end();
            while (history.size() > 0) {
                releaseOldest();
            }
            stages.finish();
        }
    }

    private void advance(Frame filled, Frame.Quality quality, int powerExponent) {
        filled.setQuality(quality);
        filled.setPowerExponent(powerExponent);
        history.add(quality == Frame.Quality.GOOD, powerExponent);
        stages.takeNewest();
        if (history.size() == History.CELLS) {
            releaseOldest();
        }
    }

    private void releaseOldest() {
        stages.finishOldest();
        long cell = history.oldest();
        givingOut = true;
        listener.flagged(cell, held[History.slot(cell)], history.row(cell).flags);
        givingOut = false;
        history.dropOldest();
    }

    private void requireRunning() {
        if (finished) {
            throw new IllegalStateException("the stream was finished; make a new detector");
        }
    }
}
