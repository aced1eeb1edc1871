package org.skua.internal.detect.cells;

import java.util.List;

/**
 * The frames that the detector has taken in but not yet given out. A transient is found near the newest end and judged
 * before it reaches the oldest, so all the frames in between serve as evidence. Frames are numbered from 0, and that
 * number is called {@code cell}.
 */
public final class History {
    /**
     * The frames that the history holds, which must be a power of two. {@link Lags} says where among them each stage
     * works.
     */
    public static final int CELLS = 64;

    /** The sums of one frame, with its flags so far. S1 and S2 are 0 in a channel whose sums cannot be used. */
    public static final class Row {
        public final float[] s1;
        public final float[] s2;
        public final float[] s3;
        public final float[] bandSums;
        public final byte[] flags;

        private boolean good;
        private boolean allUsable;
        private int powerExponent;

        /** Wraps buffers that the detector fills before each {@link History#add}. */
        public Row(float[] s1, float[] s2, float[] s3, float[] bandSums) {
            this.s1 = s1;
            this.s2 = s2;
            this.s3 = s3;
            this.bandSums = bandSums;
            flags = new byte[s1.length];
        }

        /** Whether the frame was neither lost nor clipped. Of a clipped frame, only S1 can be used. */
        public boolean good() {
            return good;
        }

        /** Whether every channel has usable sums. */
        public boolean allUsable() {
            return allUsable;
        }

        /** S1 of a channel, or NaN where its sums cannot be used, so that any sum over that channel is NaN too. */
        public double usableS1(int channel) {
            return s1[channel] > 0 ? s1[channel] : Double.NaN;
        }

        /** The sum of {@link #usableS1} over a range of channels, both ends included. For a band group it is ΣB. */
        public double sumOfS1(int first, int last) {
            double sum = 0;
            for (int c = first; c <= last; c++) {
                sum += usableS1(c);
            }
            return sum;
        }

        public int powerExponent() {
            return powerExponent;
        }
    }

    private final Row[] rows;
    private final Channels channels;
    private final CellScreen screen;
    private long oldest;
    private long newest = -1;

    /** Takes {@link #CELLS} rows, in the order of their {@linkplain #slot slots}. */
    public History(Channels channels, List<Row> rows) {
        this.channels = channels;
        this.rows = rows.toArray(Row[]::new);
        screen = new CellScreen(channels);
    }

    /** Where a cell lies in a ring of {@link #CELLS}. */
    public static int slot(long cell) {
        return (int) cell & (CELLS - 1);
    }

    public Channels channels() {
        return channels;
    }

    public long oldest() {
        return oldest;
    }

    public long newest() {
        return newest;
    }

    public int size() {
        return (int) (newest - oldest + 1);
    }

    public Row row(long cell) {
        return rows[slot(cell)];
    }

    /**
     * Makes the row after the newest, which the caller has filled, the new newest, and gives it its first flags with
     * the {@link CellScreen}.
     */
    public void add(boolean good, int powerExponent) {
        Row row = row(++newest);
        row.good = good;
        row.powerExponent = powerExponent;
        row.allUsable = screen.flag(row.s1, row.s2, row.flags);
    }

    public void dropOldest() {
        oldest++;
    }

    /**
     * The spread of a cell, M·S2/S1², which is the mean of P² divided by the squared mean of P. It is NaN where the
     * cell is unusable or clipped.
     */
    public double spread(int channel, long cell) {
        Row row = row(cell);
        double s1 = row.s1[channel];
        return row.good ? channels.usualLaw.m * (double) row.s2[channel] / (s1 * s1) : Double.NaN;
    }

    /** M²·S3/S1³ of a cell. It is NaN where the cell is unusable or clipped, or its S3 is missing or impossible. */
    public double cubicSpread(int channel, long cell) {
        Row row = row(cell);
        double s1 = row.s1[channel];
        double m = channels.usualLaw.m;
        if (!row.good || row.s3.length == 0) {
            return Double.NaN;
        }
        // True sums always have S1·S3 ≥ S2², but rounded ones may fall a little short of that.
        double s2 = row.s2[channel];
        return row.s3[channel] * s1 > 0.99 * s2 * s2 ? m * m * row.s3[channel] / (s1 * s1 * s1) : Double.NaN;
    }

    /** SK of a cell; NaN where it is unusable or clipped. */
    public double sk(int channel, long cell) {
        return channels.law(channel).sk(spread(channel, cell));
    }
}
