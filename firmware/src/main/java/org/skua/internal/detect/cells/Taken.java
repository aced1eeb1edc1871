package org.skua.internal.detect.cells;

import java.util.Arrays;

/**
 * Marks the cells of the history that are "taken": a track holds them, or has reserved them while it decides. The
 * search skips these cells, and the background does not learn from them. Only the tracker writes the marks.
 */
public final class Taken {
    /** For each frame, one bit a channel. Channel c is bit c mod 32 of word c / 32; a Java shift takes its count mod 32. */
    private final int[][] rows;

    /** For each frame, whether any mark has been set since it was cleared. A quiet sky is then quick to pass over. */
    private final boolean[] marked = new boolean[History.CELLS];

    public Taken(int channels) {
        rows = new int[History.CELLS][wordOf(channels) + 1];
    }

    public boolean is(int channel, long cell) {
        return (rows[History.slot(cell)][wordOf(channel)] & (1 << channel)) != 0;
    }

    /** Whether a frame may have a taken cell. If this is false, it has none. */
    public boolean mayHaveAny(long cell) {
        return marked[History.slot(cell)];
    }

    /** Whether any channel from {@code first} to {@code last}, both included, is taken in a frame. */
    public boolean any(long cell, int first, int last) {
        int[] row = rows[History.slot(cell)];
        int bits = row[wordOf(first)] & (-1 << first);
        for (int word = wordOf(first); word < wordOf(last); bits = row[++word]) {
            if (bits != 0) {
                return true;
            }
        }
        return (bits & (-1 >>> ~last)) != 0;
    }

    /** Writes {@code value} into {@code values} at every channel that is taken in a frame. */
    public void fill(long cell, float[] values, float value) {
        if (!mayHaveAny(cell)) {
            return;
        }
        int[] row = rows[History.slot(cell)];
        for (int word = 0; word < row.length; word++) {
            for (int bits = row[word]; bits != 0; bits &= bits - 1) {
                values[word * Integer.SIZE + Integer.numberOfTrailingZeros(bits)] = value;
            }
        }
    }

    public void set(int channel, long cell, boolean taken) {
        int[] row = rows[History.slot(cell)];
        int word = wordOf(channel);
        marked[History.slot(cell)] |= taken;
        row[word] = taken ? row[word] | (1 << channel) : row[word] & ~(1 << channel);
    }

    /** Clears the marks of a frame that leaves the history, so that its slot is ready for a new frame. */
    public void clear(long cell) {
        Arrays.fill(rows[History.slot(cell)], 0);
        marked[History.slot(cell)] = false;
    }

    private static int wordOf(int channel) {
        return channel >> 5;
    }
}
