package org.skua.internal.detect.track;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Taken;

/** Which track holds each cell of the history. Only the tracker writes it, and it keeps {@link Taken} in step. */
public final class Tracks {
    private final @Nullable Track[][] rows;
    private final boolean[] used = new boolean[History.CELLS];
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

    /** Whether the search was kept from a cell: a track holds it or may yet, or its level was being learnt anew. */
    public boolean isTaken(int channel, long cell) {
        return taken.is(channel, cell);
    }

    @Nullable
    Track reserver(int channel, long cell) {
        return rows[History.slot(cell)][channel];
    }

    /** Gives a track those of its channels that are free in a frame. */
    void reserve(Track track, long cell) {
        for (int c = track.firstChannel; c <= track.lastChannel; c++) {
            if (!taken.is(c, cell)) {
                rows[History.slot(cell)][c] = track;
                taken.set(c, cell, true);
            }
        }
        used[History.slot(cell)] = true;
    }

    /**
     * Takes a frame's cells from a track.
     *
     * @param spoilt whether they are to stay out of the search and the background all the same
     */
    void release(Track track, long cell, boolean spoilt) {
        for (int c = track.firstChannel; c <= track.lastChannel; c++) {
            if (reserver(c, cell) == track) {
                rows[History.slot(cell)][c] = null;
                taken.set(c, cell, spoilt);
            }
        }
    }

    /** Keeps a cell out of the search and the background, without giving it to a track. */
    void spoil(int channel, long cell) {
        taken.set(channel, cell, true);
        used[History.slot(cell)] = true;
    }

    void clear(long cell) {
        if (used[History.slot(cell)]) {
            used[History.slot(cell)] = false;
            Arrays.fill(rows[History.slot(cell)], null);
            taken.clear(cell);
        }
    }
}
