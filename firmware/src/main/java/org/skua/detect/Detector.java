package org.skua.detect;

import java.util.Objects;

/**
 * Flags cells and finds events in a stream of frames, in bounded memory. It knows nothing of threads or clocks: one
 * thread at a time may call it, and the listener is called from within those calls.
 *
 * <pre>
 *            newest                 history                  oldest
 *   frame ─► CellScreen ─► ■ ■ ■ ■ ■ ■ ■ ■ ■ ■ ■ ■ ■ ■ ■ ■ ─► Flagger ─► flags
 *            Search ─► Tracker ─► tracks ─► Grouper ─► Register ─► events
 * </pre>
 */
public final class Detector {
    private final Sky sky;
    private final History history;
    private final Tracker tracker;
    private final Register register;
    private final Flagger flagger;
    private final DetectorListener listener;
    private boolean finished;

    /**
     * Makes a detector that has seen nothing yet.
     *
     * @throws IllegalArgumentException if Pearson thresholds are asked for where they do not exist
     */
    public Detector(DetectorConfig config, DetectorListener listener) {
        this.listener = Objects.requireNonNull(listener);
        sky = Sky.of(config);
        history = sky.history();
        Tracks tracks = new Tracks(history, config.channels());
        tracker = new Tracker(sky, tracks);
        register = new Register(sky, tracks, listener);
        flagger = new Flagger(sky, tracks, register);
    }

    /** The most frames by which flags trail their input. */
    public int delayCells() {
        return History.CELLS - 1;
    }

    /** The lower SK threshold of one cell in a channel. */
    public double lowerThreshold(int channel) {
        return sky.channels().law(channel).thresholds.lower();
    }

    /** The upper SK threshold of one cell in a channel. */
    public double upperThreshold(int channel) {
        return sky.channels().law(channel).thresholds.upper();
    }

    /**
     * Takes the next frame, and keeps no reference to it.
     *
     * @throws IllegalArgumentException if it has not the channels, or the S3, that the configuration says
     */
    public void accept(Frame frame) {
        requireRunning();
        if (frame.channels() != sky.channels().count) {
            throw new IllegalArgumentException(
                    "the frame has " + frame.channels() + " channels, and the detector " + sky.channels().count);
        }
        if (sky.config().hasS3() && !frame.hasS3()) {
            throw new IllegalArgumentException("the frame has no S3, and the detector was told that it would");
        }
        advance(history.add(frame));
    }

    /** Stands in for so many frames that never came. */
    public void skip(long lostFrames) {
        requireRunning();
        for (long i = 0; i < lostFrames; i++) {
            advance(history.addUnusable());
        }
    }

    /** Ends the stream: closes every open event and gives out every frame held back. Calling it again does nothing. */
    public void finish() {
        finished = true;
        while (history.size() > 0) {
            tracker.warmUp();
            tracker.cutOff();
            releaseOldest();
        }
        flagger.finishStream();
    }

    private void advance(History.Row row) {
        sky.baseline().admit(row);
        tracker.advance();
        register.watch(tracker.open());
        if (history.size() == History.CELLS) {
            tracker.warmUp();
            releaseOldest();
        }
    }

    private void releaseOldest() {
        register.reviewWaiting();
        flagger.finishOldest();
        History.Row row = history.row(history.oldest());
        listener.flagged(history.oldest(), row.frame, row.flags);
        history.dropOldest();
    }

    private void requireRunning() {
        if (finished) {
            throw new IllegalStateException("the stream was finished; make a new detector");
        }
    }
}
