package org.skua.internal.detect.cells;

import java.util.List;

/**
 * The frames that have come in and are not yet given out. Transients are found near the newest end and judged before
 * they reach the oldest, with all the cells between to go on. A cell's number counts frames from the first.
 */
public final class History {
    /** A power of two. {@link Lags} divides it among the stages. */
    public static final int CELLS = 64;

    /** The sums of one frame, with its flags so far. S1 and S2 are 0 in a channel whose sums cannot be used. */
    public static final class Row {
        public final float[] s1;
        public final float[] s2;
        public final float[] s3;
        public final float[] bandSums;
        public final byte[] flags;

        private boolean good;
        private boolean whole;
        private int powerExponent;

        /** Wraps buffers that the detector fills before each {@link History#add}. */
        public Row(float[] s1, float[] s2, float[] s3, float[] bandSums) {
            this.s1 = s1;
            this.s2 = s2;
            this.s3 = s3;
            this.bandSums = bandSums;
            flags = new byte[s1.length];
        }

        /** Whether the frame was neither lost nor clipped. A clipped one has a usable S1, and nothing else. */
        public boolean good() {
            return good;
        }

        /** Whether every channel has usable sums. */
        public boolean whole() {
            return whole;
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

    /** Takes in the sums that were written to the row after the newest, and screens them. */
    public void add(boolean good, int powerExponent) {
        Row row = row(++newest);
        row.good = good;
        row.powerExponent = powerExponent;
        row.whole = screen.flag(row.s1, row.s2, row.flags);
    }

    public void dropOldest() {
        oldest++;
    }

    /** M·S2/S1² of a cell, the mean of P² over the squared mean of P; NaN where it is unusable or clipped. */
    public double spread(int channel, long cell) {
        Row row = row(cell);
        double s1 = row.s1[channel];
        return row.good ? channels.usualLaw.m * (double) row.s2[channel] / (s1 * s1) : Double.NaN;
    }

    /** M²·S3/S1³ of a cell; NaN where it is unusable or clipped, or there is no possible S3. */
    public double cubicSpread(int channel, long cell) {
        Row row = row(cell);
        double s1 = row.s1[channel];
        double m = channels.usualLaw.m;
        if (!row.good || row.s3.length == 0) {
            return Double.NaN;
        }
        // No powers have S1·S3 below S2², but sums that were rounded may come a little short of it.
        double s2 = row.s2[channel];
        return row.s3[channel] * s1 > 0.99 * s2 * s2 ? m * m * row.s3[channel] / (s1 * s1 * s1) : Double.NaN;
    }

    /** SK of a cell; NaN where it is unusable or clipped. */
    public double sk(int channel, long cell) {
        return channels.law(channel).sk(spread(channel, cell));
    }
}
