package org.skua.internal.product;

import java.util.Arrays;

/**
 * The recent power over the background, from which cut-outs are drawn. An event's extent is known only when it has
 * ended, so all channels are kept. The history has tiers, each a ring with the same number of rows. A row of the first
 * tier is one frame, and a row of each later tier sums {@value #STEP} rows of the tier before. So a short event is
 * drawn from single cells and a long one from sums, and the memory stays fixed.
 *
 * <p>It allocates nothing for a frame. One thread at a time may call it.
 */
final class PowerHistory {
    private static final int TIERS = 3;
    private static final int STEP = 8;
    private static final int FEWEST_ROWS = 16;
    private static final int MOST_ROWS = 256;

    /** By tier, then row, then channel. Row r of a tier whose rows hold w cells begins at cell r·w. */
    private final float[][][] sums;

    /** By tier, then row: how many frames went into the sums. A lost frame goes into none. */
    private final int[][] frames;

    private final int rows;
    private final long firstCell;
    private long endCell;

    /**
     * Makes a history of about {@code memoryBytes}, as far as the limits on its rows allow. Its first frame will be
     * {@code firstCell}.
     */
    PowerHistory(int channels, long memoryBytes, long firstCell) {
        long affordable = memoryBytes / ((long) TIERS * Float.BYTES * channels);
        rows = (int) Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, affordable));
        sums = new float[TIERS][rows][channels];
        frames = new int[TIERS][rows];
        this.firstCell = firstCell;
        endCell = firstCell;
    }

    /** The buffer to fill with the next frame's power, before {@link #advance}. */
    float[] nextFrame() {
        return row(0, endCell);
    }

    /**
     * Takes in the frame. A lost frame is left out of the sums, so that it does not blank the frames that share a row
     * with it. In any other frame, a cell that is NaN makes NaN of each sum that it is part of.
     */
    void advance(boolean lost) {
        long cell = endCell++;
        if (lost) {
            Arrays.fill(row(0, cell), 0);
        }
        frames[0][slot(0, cell)] = lost ? 0 : 1;
        for (int tier = 1; tier < TIERS && endCell % cellsPerRow(tier - 1) == 0; tier++) {
            float[] part = row(tier - 1, cell);
            float[] sum = row(tier, cell);
            int partFrames = frames[tier - 1][slot(tier - 1, cell)];
            if (cell / cellsPerRow(tier - 1) % STEP == 0) {
                System.arraycopy(part, 0, sum, 0, sum.length);
                frames[tier][slot(tier, cell)] = partFrames;
            } else {
                add(part, sum);
                frames[tier][slot(tier, cell)] += partFrames;
            }
        }
    }

    /** The cell after the newest. */
    long endCell() {
        return endCell;
    }

    /** The longest span that can be drawn from single cells, wherever it starts. */
    int finestSpan() {
        return span(0);
    }

    /** The longest span that can be drawn at all. */
    int longestSpan() {
        return span(TIERS - 1);
    }

    /**
     * The rows that cover the cells from {@code from} up to {@code to}, in the finest tier that still reaches back to
     * their start. Rows that are forgotten or not yet complete are left out, so there may be none.
     */
    Cutout.Bins finestBins(long from, long to) {
        int tier = 0;
        while (tier < TIERS - 1 && oldestCell(tier) > Math.max(from, roundUp(firstCell, cellsPerRow(tier + 1)))) {
            tier++;
        }
        int width = cellsPerRow(tier);
        long first = Math.max(oldestCell(tier), Math.floorDiv(from, width) * width);
        long end = Math.min(endCell / width * width, roundUp(to, width));
        return new Cutout.Bins(first, width, (int) Math.max(0, (end - first) / width));
    }

    /** The sums of one of the {@link #finestBins}: the buffer itself, not to be written. */
    float[] sums(Cutout.Bins bins, int bin) {
        return row(tierOf(bins), bins.first() + (long) bin * bins.width());
    }

    /** How many frames went into those {@link #sums}: the width of the bin, less the frames that were lost. */
    int frames(Cutout.Bins bins, int bin) {
        int tier = tierOf(bins);
        return frames[tier][slot(tier, bins.first() + (long) bin * bins.width())];
    }

    private static int tierOf(Cutout.Bins bins) {
        int tier = 0;
        while (cellsPerRow(tier) < bins.width()) {
            tier++;
        }
        return tier;
    }

    /** The first cell that a tier still holds. The row that is being summed has overwritten the oldest one. */
    private long oldestCell(int tier) {
        int width = cellsPerRow(tier);
        return Math.max(roundUp(firstCell, width), (endCell / width - (rows - 1)) * width);
    }

    /** Two rows do not count: the one being summed, and the extra one that a span touches if it starts within a row. */
    private int span(int tier) {
        return (rows - 2) * cellsPerRow(tier);
    }

    private float[] row(int tier, long cell) {
        return sums[tier][slot(tier, cell)];
    }

    private int slot(int tier, long cell) {
        return (int) (cell / cellsPerRow(tier) % rows);
    }

    private static int cellsPerRow(int tier) {
        return tier == 0 ? 1 : STEP * cellsPerRow(tier - 1);
    }

    private static long roundUp(long cell, int width) {
        return Math.floorDiv(cell + width - 1, width) * width;
    }

    private static void add(float[] part, float[] sum) {
        for (int c = 0; c < sum.length; c++) {
            sum[c] += part[c];
        }
    }
}
