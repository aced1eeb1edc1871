package org.skua.internal.product;

import java.util.Arrays;

/**
 * A picture of one event: its power over the background in time and frequency, with a margin. Each pixel is the mean of
 * a bin of cells, kept as one byte on a logarithmic scale that spans this picture alone. Threads share it, so nobody may
 * write to its array.
 *
 * @param eventId the id under which the products list the event
 * @param lowestDb the power over the background that level 0 stands for
 * @param stepDb the step from one level to the next
 * @param levels one for each pixel: all frequencies of the first time bin, then those of the second, and so on; {@link
 *     #UNKNOWN} where the cells were lost or masked
 */
@SuppressWarnings("ArrayRecordComponent") // shared, not compared
public record Cutout(long eventId, Bins time, Bins frequency, float lowestDb, float stepDb, byte[] levels) {
    /** The level of a pixel whose power is not known. */
    public static final int UNKNOWN = 255;

    /**
     * A fainter pixel is raised to this power, so that one dead cell cannot stretch the scale and make its steps
     * coarse.
     */
    private static final double FLOOR_DB = -20;

    /**
     * The bins along one axis of a picture.
     *
     * @param first the cell, or the channel, at which the first bin starts
     * @param width the cells, or the channels, in a bin
     */
    public record Bins(long first, int width, int count) {
        /** The cell or channel after the last bin. */
        public long end() {
            return first + (long) width * count;
        }

        /** The middle of a bin, on a scale where cell or channel n reaches from n to n + 1. */
        public double middle(int bin) {
            return first + (bin + 0.5) * width;
        }
    }

    public Cutout {
        if (time.width() < 1 || time.count() < 1 || frequency.width() < 1 || frequency.count() < 1) {
            throw new IllegalArgumentException("the cut-out of event " + eventId + " is empty");
        }
        boolean scaleIsSound = stepDb >= 0 && Float.isFinite(lowestDb + stepDb * UNKNOWN);
        if (levels.length != (long) time.count() * frequency.count() || !scaleIsSound) {
            throw new IllegalArgumentException("the cut-out of event " + eventId + " is malformed");
        }
    }

    /**
     * Makes a picture by rounding each power over the background to the nearest level. The powers are in the order of
     * {@link #levels}, with NaN where they are unknown.
     */
    public static Cutout of(long eventId, Bins time, Bins frequency, float[] powers) {
        double[] decibels = new double[powers.length];
        Arrays.setAll(decibels, i -> Math.max(FLOOR_DB, 10 * Math.log10(powers[i])));
        double lowest = Arrays.stream(decibels).filter(Double::isFinite).min().orElse(0);
        double highest = Arrays.stream(decibels).filter(Double::isFinite).max().orElse(0);
        double step = (highest - lowest) / (UNKNOWN - 1);
        byte[] levels = new byte[powers.length];
        for (int i = 0; i < levels.length; i++) {
            long level = step > 0 ? Math.round((decibels[i] - lowest) / step) : 0;
            levels[i] = (byte) (Double.isFinite(decibels[i]) ? level : UNKNOWN);
        }
        return new Cutout(eventId, time, frequency, (float) lowest, (float) step, levels);
    }

    /** The power of a pixel over the background, so 1 for noise; NaN if it is not known. */
    public float power(int timeBin, int frequencyBin) {
        int level = levels[timeBin * frequency.count() + frequencyBin] & 0xFF;
        return level == UNKNOWN ? Float.NaN : (float) Math.pow(10, (lowestDb + (double) stepDb * level) / 10);
    }

    /**
     * The same picture on a time axis that starts {@code cells} earlier, to go with an event that was {@linkplain
     * Events#moved moved}.
     */
    public Cutout moved(long cells) {
        Bins later = new Bins(time.first() + cells, time.width(), time.count());
        return new Cutout(eventId, later, frequency, lowestDb, stepDb, levels);
    }

    /** The bytes that it takes in an encoded product. */
    public int sizeBytes() {
        return CutoutCodec.HEADER_BYTES + levels.length;
    }
}
