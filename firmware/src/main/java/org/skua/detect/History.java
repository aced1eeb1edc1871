package org.skua.detect;

import java.util.Arrays;

/**
 * The frames that have come in and are not yet given out. Transients are found at the newest end, and judged when
 * their onset reaches the oldest, with all the cells between to go on.
 */
final class History {
    /** A power of two, and twice the longest window in which power is sought, so that an onset is still here. */
    static final int CELLS = 64;

    /** One frame, with its flags so far. */
    static final class Row {
        final Frame frame;
        final byte[] flags;

        /** Brings this frame's S1 to the units and the gain in which the background is kept. */
        double scale = 1;

        /** Whether every channel has usable sums. */
        boolean whole;

        private Row(int channels, boolean hasS3, boolean hasBandSums) {
            frame = new Frame(channels, hasS3, hasBandSums);
            flags = new byte[channels];
        }

        boolean good() {
            return frame.quality() == Frame.Quality.GOOD;
        }
    }

    private final Row[] rows = new Row[CELLS];
    private final Channels channels;
    private final CellScreen screen;
    private long oldest;
    private long newest = -1;

    History(Channels channels, boolean hasS3, boolean hasBandSums) {
        this.channels = channels;
        screen = new CellScreen(channels);
        Arrays.setAll(rows, i -> new Row(channels.count, hasS3, hasBandSums));
    }

    static int slot(long cell) {
        return (int) cell & (CELLS - 1);
    }

    long oldest() {
        return oldest;
    }

    long newest() {
        return newest;
    }

    int size() {
        return (int) (newest - oldest + 1);
    }

    Row row(long cell) {
        return rows[slot(cell)];
    }

    /** Copies a frame in and screens it. */
    Row add(Frame frame) {
        if (frame.quality() == Frame.Quality.UNUSABLE) {
            return addUnusable();
        }
        Row row = row(++newest);
        Frame copy = row.frame;
        System.arraycopy(frame.s1(), 0, copy.s1(), 0, channels.count);
        System.arraycopy(frame.s2(), 0, copy.s2(), 0, channels.count);
        System.arraycopy(frame.s3(), 0, copy.s3(), 0, copy.s3().length);
        System.arraycopy(frame.bandSums(), 0, copy.bandSums(), 0, copy.bandSums().length);
        copy.setQuality(frame.quality());
        copy.setPowerExponent(frame.powerExponent());
        row.whole = screen.flag(copy.s1(), copy.s2(), row.flags);
        return row;
    }

    Row addUnusable() {
        int exponent = row(newest).frame.powerExponent();
        Row row = row(++newest);
        Arrays.fill(row.frame.s1(), 0);
        Arrays.fill(row.frame.s2(), 0);
        Arrays.fill(row.frame.s3(), 0);
        Arrays.fill(row.frame.bandSums(), 0);
        row.frame.setQuality(Frame.Quality.UNUSABLE);
        row.frame.setPowerExponent(exponent);
        row.whole = false;
        return row;
    }

    void dropOldest() {
        oldest++;
    }

    /** M·S2/S1² of a cell; NaN where it is unusable or clipped. */
    double spread(int channel, long cell) {
        Row row = row(cell);
        double s1 = row.frame.s1()[channel];
        return row.good() ? channels.usualLaw.m * (double) row.frame.s2()[channel] / (s1 * s1) : Double.NaN;
    }

    /** SK of a cell; NaN where it is unusable or clipped. */
    double sk(int channel, long cell) {
        return channels.law(channel).sk(spread(channel, cell));
    }

    /** Writes M·S2/S1² and M²·S3/S1³ of a cell; NaN where it is unusable or clipped, or there is no S3. */
    void shapeOf(int channel, long cell, float[] into, int at) {
        Frame frame = row(cell).frame;
        double unit = frame.quality() == Frame.Quality.GOOD ? 1.0 / frame.s1()[channel] : Double.NaN;
        double square = channels.usualLaw.m * unit * unit;
        into[at] = (float) (frame.s2()[channel] * square);
        into[at + 1] = frame.hasS3() ? (float) (frame.s3()[channel] * square * channels.usualLaw.m * unit) : Float.NaN;
    }
}
