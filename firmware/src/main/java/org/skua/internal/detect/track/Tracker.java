package org.skua.internal.detect.track;

import java.util.ArrayList;
import java.util.List;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Lags;
import org.skua.internal.detect.cells.Lists;
import org.skua.internal.detect.cells.Taken;
import org.skua.internal.detect.search.Find;
import org.skua.internal.detect.search.Search;

/**
 * Runs the search, starts a track for each find, and follows every open track. It is the only writer of the tracks and
 * of the map of taken cells. Tracks of emission are handed on to be grouped into events. The track of a dip serves only
 * to keep the background from learning its cells.
 */
public final class Tracker {
    /** Power that stays down for this many cells becomes the new background. */
    private static final int LONGEST_DIP_CELLS = 56;

    /** A new background level is learnt from this many of the latest cells. */
    private static final int LASTING_CELLS = 48;

    /** A track below this many σ is faint: more of its transient may lie beside it, just under the thresholds. */
    private static final double FAINT_SIGMAS = 12;

    private final History history;
    private final Background background;
    private final Tracks tracks;
    private final Search search;
    private final List<Track> made = new ArrayList<>();
    private final List<Track> open = new ArrayList<>();
    private final List<PowerTrack> mayGrow = new ArrayList<>();

    /** The latest frames that the narrow and the wide search have been given. */
    private long now;

    private long lagged;

    private boolean searching = true;

    public Tracker(History history, Background background, Taken taken) {
        this.history = history;
        this.background = background;
        tracks = new Tracks(history.channels().count, taken);
        search = new Search(history, background, taken, this::begin);
    }

    public Tracks tracks() {
        return tracks;
    }

    /** While the search is off, the open tracks are still followed, but no new ones begin. */
    public void setSearching(boolean on) {
        searching = on;
    }

    public boolean isSearching() {
        return searching;
    }

    /** Moves the tracks of emission that were made since the last call to a list. */
    public void handOver(List<Track> into) {
        for (int i = 0; i < made.size(); i++) {
            into.add(made.get(i));
        }
        made.clear();
    }

    /**
     * Finds the signals that are on throughout the first frames. The caller must then give each of those frames to
     * {@link #advance}.
     */
    public void start() {
        now = history.oldest() - 1;
        lagged = now;
        search.start();
    }

    /** Takes the next frame: open tracks have the first claim on it, and the rest is searched channel by channel. */
    public void advance(long cell) {
        now = cell;
        followAll(false);
        if (searching) {
            search.narrow(cell);
        }
    }

    /** Takes the next frame of the wide search, whose gain is final. */
    public void advanceWide(long cell) {
        lagged = cell;
        followAll(true);
        if (searching) {
            search.wide(cell);
            grow(cell - (Lags.GROWTH - Lags.WIDE_SEARCH));
        } else {
            mayGrow.clear();
        }
    }

    /** Searches a channel that has just been given its first background. */
    public void revive(int channel) {
        search.searchAgain(channel);
    }

    /** Ends every track, since no more frames will come. */
    public void finish() {
        grow(lagged);
        for (Track track : open) {
            if (track.open) {
                if (track instanceof StandingTrack standing && standing.seemsOn()) {
                    standing.takeUpTo(standing.followedTo);
                }
                close(track, track.seemsOn());
            }
        }
        open.clear();
    }

    /**
     * Prepares the oldest frame to be flagged. If a standing signal's cells there are still in doubt, they go to it.
     */
    public void settleOldest() {
        for (int i = 0; i < open.size(); i++) {
            if (open.get(i) instanceof StandingTrack standing && standing.open) {
                standing.takeUpTo(history.oldest());
            }
        }
    }

    public void dropOldest() {
        tracks.clear(history.oldest());
    }

    /** Ends a track whose power is to be the new background. It keeps its cells so far. */
    public void adopt(Track track) {
        close(track, true);
        relearn(track, now - LASTING_CELLS + 1);
    }

    /**
     * Ends the track of interference that has gone but left the power raised, and makes that power the new background.
     * Unlike {@link #adopt}, it takes from the track its cells that are still in the history.
     */
    public void abandon(Track track) {
        for (long cell = Math.max(history.oldest(), track.firstCell + 1); cell <= track.followedTo; cell++) {
            tracks.release(track, cell, true);
        }
        track.lastCell = Math.max(track.firstCell, history.oldest() - 1);
        close(track, false);
        relearn(track, now - LASTING_CELLS + 1);
    }

    private void begin(Find find) {
        Area area = find.area();
        Track track = find instanceof Find.Power power
                ? new PowerTrack(power, history.channels(), background, tracks)
                : new StandingTrack((Find.Standing) find, history, background, search.steadiness());
        for (long cell = area.firstCell(); cell <= area.lastCell(); cell++) {
            tracks.reserve(track, cell);
        }
        track.followedTo = area.lastCell();
        track.takeUpTo(area.lastCell());
        open.add(track);
        follow(track);
        if (track instanceof PowerTrack power && power.rise) {
            mayGrow.add(power);
        }
        if (track.isEmission()) {
            made.add(track);
        }
    }

    private void followAll(boolean ofWideSearch) {
        for (int i = 0; i < open.size(); i++) {
            if (isLagged(open.get(i)) == ofWideSearch) {
                follow(open.get(i));
            }
        }
        dropClosed();
    }

    /** This runs twice a frame over every open track, so it does without the call through a predicate of Lists.keep. */
    private void dropClosed() {
        int kept = 0;
        for (int i = 0; i < open.size(); i++) {
            Track track = open.get(i);
            if (track.open && kept++ < i) {
                open.set(kept - 1, track);
            }
        }
        Lists.truncate(open, kept);
    }

    private void follow(Track track) {
        while (track.open && track.followedTo < (isLagged(track) ? lagged : now)) {
            tracks.reserve(track, ++track.followedTo);
            if (!track.follow(track.followedTo)) {
                close(track, false);
                if (track instanceof StandingTrack) {
                    relearn(track, track.lastCell + 2);
                }
            } else if (!track.isEmission() && track.length() >= LONGEST_DIP_CELLS && track.seemsOn()) {
                adopt(track);
            }
        }
    }

    private void close(Track track, boolean unfinished) {
        track.open = false;
        track.unfinished = unfinished;
        for (long cell = Math.max(track.lastCell + 1, history.oldest()); cell <= track.followedTo; cell++) {
            tracks.release(track, cell, false);
        }
    }

    /**
     * Gives a track's channels a new background level. The excess of the cells after the track's end was measured
     * against the old level, so those cells are kept from the search. A narrow track that is following one of the
     * channels is ended too.
     */
    private void relearn(Track track, long from) {
        for (int c = track.firstChannel; c <= track.lastChannel; c++) {
            if (tracks.reserver(c, now) instanceof PowerTrack other && other.open) {
                close(other, true);
            }
            background.relearn(c, Math.max(from, history.oldest()), history.newest());
            for (long cell = Math.max(track.lastCell + 1, history.oldest()); cell <= history.newest(); cell++) {
                tracks.exclude(c, cell);
            }
        }
    }

    /**
     * Searches beside the faint tracks that ended by the given frame. A track found there joins {@link #mayGrow}, and
     * may grow in turn.
     */
    private void grow(long endedBy) {
        int waiting = 0;
        for (int i = 0; i < mayGrow.size(); i++) {
            PowerTrack track = mayGrow.get(i);
            if (track.sigmas() >= FAINT_SIGMAS || track.firstCell < history.oldest()) {
                continue;
            }
            if (track.lastCell > endedBy) {
                mayGrow.set(waiting++, track);
            } else {
                search.beside(track.area(), lagged, touchesBright(track));
            }
        }
        Lists.truncate(mayGrow, waiting);
    }

    private boolean touchesBright(Track track) {
        long last = Math.min(track.lastCell + 1, now);
        for (long cell = Math.max(track.firstCell - 1, history.oldest()); cell <= last; cell++) {
            for (int offset = -1; offset <= track.width(); offset++) {
                int channel = history.channels().beside(track.firstChannel, offset);
                Track other = channel < 0 ? null : tracks.holder(channel, cell);
                if (other != null && other != track && other.sigmas() >= FAINT_SIGMAS) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isLagged(Track track) {
        return track instanceof PowerTrack power && power.lagged;
    }
}
