package org.skua.detect;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tracks that are still in the history, found by channel or by first cell. */
final class Tracks {
    /** A track stays for so many cells after its last has left, so that one that starts just then can find it. */
    static final int LINGER_CELLS = 2;

    private final History history;
    private final @Nullable Track[] latest;
    private final List<List<Track>> byFirstCell = new ArrayList<>();

    Tracks(History history, int channels) {
        this.history = history;
        latest = new Track[channels];
        for (int slot = 0; slot < History.CELLS; slot++) {
            byFirstCell.add(new ArrayList<>());
        }
    }

    void add(Track track) {
        track.previous = latest[track.channel];
        latest[track.channel] = track;
        for (Track link = track; link.previous != null; link = link.previous) {
            if (link.previous.last < history.oldest() - LINGER_CELLS) {
                link.previous = null;
                break;
            }
        }
        byFirstCell.get(History.slot(track.first)).add(track);
    }

    @Nullable
    Track latest(int channel) {
        return latest[channel];
    }

    /** The latest emission in a channel that shares a cell with a run of them. */
    @Nullable
    Emission overlapping(int channel, long first, long last) {
        for (Track track = latest[channel];
                track != null && (track.open || track.last >= first);
                track = track.previous) {
            if (track.first <= last && track instanceof Emission emission) {
                return emission;
            }
        }
        return null;
    }

    /** The tracks that start at a cell of the history. The caller empties the list when that cell leaves. */
    List<Track> startingAt(long cell) {
        return byFirstCell.get(History.slot(cell));
    }
}
