package org.skua.internal.detect.track;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Taken;

/**
 * The map of which track holds each cell of the history. Only the tracker writes it. This class keeps {@link Taken} in
 * step with the map.
 */
public final class Tracks {
    private final @Nullable Track[][] rows;
    private final Taken taken;

    Tracks(int channels, Taken taken) {
        this.taken = taken;
        rows = new Track[History.CELLS][channels];
    }

    /** The track that holds a cell of the history for certain, if any does. */
    public @Nullable Track holder(int channel, long cell) {
        Track track = reserver(channel, cell);
        return track != null && cell <= track.lastCell ? track : null;
    }

    /**
     * Whether a cell was kept from the search, because a track holds or has reserved it, or because its channel's
     * background was replaced.
     */
    public boolean isTaken(int channel, long cell) {
        return taken.is(channel, cell);
    }

    /**
     * The first frame from {@code from} to {@code last} in which a channel is reserved by a track other than the given
     * one, or {@code last + 1}. It counts in ints, since a loop over longs costs a 32-bit ARM several times as much.
     */
    public long nextOfOther(int channel, long from, long last, @Nullable Track known) {
        int frames = (int) (last - from + 1);
        int firstSlot = History.slot(from);
        for (int i = 0; i < frames; i++) {
            Track track = rows[(firstSlot + i) & (History.CELLS - 1)][channel];
            if (track != null && track != known) {
                return from + i;
            }
        }
        return last + 1;
    }

    @Nullable
    Track reserver(int channel, long cell) {
        return rows[History.slot(cell)][channel];
    }

    /** Reserves for a track those of its channels that are not yet taken in a frame. */
    void reserve(Track track, long cell) {
        for (int c = track.firstChannel; c <= track.lastChannel; c++) {
            if (!taken.is(c, cell)) {
                rows[History.slot(cell)][c] = track;
                taken.set(c, cell, true);
            }
        }
    }

    /**
     * Removes a track's cells in one frame from the map.
     *
     * @param excluded whether the cells must still be kept from the search and from the background
     */
    void release(Track track, long cell, boolean excluded) {
        for (int c = track.firstChannel; c <= track.lastChannel; c++) {
            if (reserver(c, cell) == track) {
                rows[History.slot(cell)][c] = null;
                taken.set(c, cell, excluded);
            }
        }
    }

    /** Keeps a cell out of the search and the background, without giving it to a track. */
    void exclude(int channel, long cell) {
        taken.set(channel, cell, true);
    }

    void clear(long cell) {
        if (taken.mayHaveAny(cell)) {
            Arrays.fill(rows[History.slot(cell)], null);
            taken.clear(cell);
        }
    }
}
