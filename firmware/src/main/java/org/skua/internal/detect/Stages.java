package org.skua.internal.detect;

import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Lags;
import org.skua.internal.detect.cells.Taken;
import org.skua.internal.detect.flag.Flagger;
import org.skua.internal.detect.group.EventRegister;
import org.skua.internal.detect.group.Finding;
import org.skua.internal.detect.track.Tracker;

/**
 * Takes each frame of the history through the stages, each at its own {@linkplain Lags lag}.
 *
 * <pre>
 *   frame ─► background ─► search ─► track ─► group ─► judge ─► flag ─► flags, events
 *                ▲                     │
 *                └─ the cells not to learn from
 * </pre>
 *
 * <p>Nothing can be found until the background is known. So at the start the stages wait until the history is full,
 * learn the background from all its frames, and only then search those frames.
 */
public final class Stages {
    private final History history;
    private final Background background;
    private final Tracker tracker;
    private final EventRegister register;
    private final Flagger flagger;
    private boolean started;
    private boolean ended;

    /** The next frame that the wide search has yet to see. */
    private long nextWide;

    /** The latest frame that came while the search was off. */
    private long lastUnsearched = -1;

    public Stages(History history, Finding.Listener listener) {
        this.history = history;
        Taken taken = new Taken(history.channels().count);
        background = new Background(history, taken);
        tracker = new Tracker(history, background, taken);
        register = new EventRegister(history, background, tracker, listener);
        flagger = new Flagger(history, background, tracker.tracks());
    }

    /** Turns the measurement of events, and the search for new ones, on or off. */
    public void setEffort(boolean measuring, boolean searching) {
        register.setMeasuring(measuring);
        tracker.setSearching(searching);
    }

    /** Takes the frame that was just added to the history. */
    public void takeNewest() {
        if (!tracker.isSearching()) {
            lastUnsearched = history.newest();
        }
        if (started) {
            background.admit(history.newest());
            search(history.newest());
            register.advance(false);
        }
    }

    /** Tells the stages that no more frames will come. The caller must still finish each frame left in the history. */
    public void end() {
        ended = true;
        if (started) {
            catchUp();
        }
    }

    /**
     * Makes the flags of the oldest frame final, and lets the background learn from it. The caller must then drop that
     * frame from the history.
     */
    public void finishOldest() {
        if (!started) {
            start();
        }
        if (started) {
            for (int c = background.reviveNext(0); c >= 0; c = background.reviveNext(c + 1)) {
                tracker.revive(c);
                settleTracks();
            }
            tracker.settleOldest();
            register.reviewOldest();
        }
        flagger.flagOldest(register.groups());
        if (started) {
            // A frame that was not fully searched may hold transients, which must not become the background.
            if (history.oldest() > lastUnsearched) {
                background.learnOldest();
            }
            tracker.dropOldest();
        }
    }

    /** Copies each cell's power divided by its background, for the oldest frame. It is NaN where that is not known. */
    public void copyOldestPower(float[] power) {
        background.copyRelativePower(history.oldest(), power);
    }

    /** Closes the events that lasted to the end, once the history is empty. */
    public void finish() {
        register.finish();
    }

    private void start() {
        started = background.start();
        if (started) {
            nextWide = history.oldest();
            tracker.start();
            for (long cell = history.oldest(); cell <= history.newest(); cell++) {
                search(cell);
            }
            // The coarseness was first measured before any signal had been found. A standing transmitter would have
            // spoilt that measurement, so it is repeated without the channels that tracks now hold.
            background.learnCoarseness();
            catchUp();
        }
    }

    private void search(long cell) {
        tracker.advance(cell);
        searchWideUpTo(cell - Lags.WIDE_SEARCH);
    }

    private void searchWideUpTo(long cell) {
        for (; nextWide <= cell; nextWide++) {
            background.settle(nextWide);
            tracker.advanceWide(nextWide);
        }
    }

    /** Brings the lagging stages up to date. Once the stream has ended, they no longer wait for later frames. */
    private void catchUp() {
        if (ended) {
            searchWideUpTo(history.newest());
        }
        settleTracks();
    }

    private void settleTracks() {
        if (ended) {
            tracker.finish();
        }
        register.advance(ended);
    }
}
