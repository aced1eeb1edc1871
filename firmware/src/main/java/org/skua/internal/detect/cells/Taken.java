package org.skua.internal.detect.cells;

import java.util.Arrays;

/**
 * Marks the cells of the history that are "taken": a track holds them, or has reserved them while it decides. The
 * search skips these cells, and the background does not learn from them. Only the tracker writes the marks.
 */
public final class Taken {
    private final boolean[][] rows;
    private final boolean[] none;

    public Taken(int channels) {
        rows = new boolean[History.CELLS][channels];
        none = new boolean[channels];
    }

    public boolean is(int channel, long cell) {
        return rows[History.slot(cell)][channel];
    }

    /** The first channel from the given one on that is taken in a frame, or -1. */
    public int next(long cell, int from) {
        int offset = Arrays.mismatch(rows[History.slot(cell)], from, none.length, none, from, none.length);
        return offset < 0 ? -1 : from + offset;
    }

    /** Writes {@code value} into {@code values} at every channel that is taken in a frame. */
    public void fill(long cell, float[] values, float value) {
        boolean[] row = rows[History.slot(cell)];
        for (int c = next(cell, 0); c >= 0; c = next(cell, c)) {
            for (; c < row.length && row[c]; c++) {
                values[c] = value;
            }
        }
    }

    public void set(int channel, long cell, boolean taken) {
        rows[History.slot(cell)][channel] = taken;
    }

    /** Clears the marks of a frame that leaves the history, so that its slot is ready for a new frame. */
    public void clear(long cell) {
        Arrays.fill(rows[History.slot(cell)], false);
    }
}
