package org.skua.detect;

import java.util.Arrays;

/** The cells of one burst, and a few on each side, kept after the history has let them go. */
final class Trace {
    /** Cells kept before the onset, where a faint edge may hide. */
    static final int GUARD_CELLS = 4;

    private static final int FIELDS = 3;

    private final Sky sky;
    private final int channel;
    private final long start;
    private float[] values = new float[FIELDS * 40];
    private int size;

    Trace(Sky sky, int channel, long start) {
        this.sky = sky;
        this.channel = channel;
        this.start = start;
    }

    /** The cell after the last one held. */
    long end() {
        return start + size;
    }

    /** Copies cells from the history, up to and including the given one. */
    void fillTo(long cell) {
        for (long next = end(); next <= cell; next++) {
            int at = FIELDS * size++;
            if (at == values.length) {
                values = Arrays.copyOf(values, 2 * at);
            }
            sky.history().shapeOf(channel, next, values, at + 1);
            values[at] = (float) sky.baseline().power(channel, next);
        }
    }

    /** Reads again the power of the cells that the history still holds, against the background as it is now. */
    void remeasure() {
        for (long cell = Math.max(start, sky.history().oldest()); cell < end(); cell++) {
            values[FIELDS * (int) (cell - start)] = (float) sky.baseline().power(channel, cell);
        }
    }

    /** Power over the background's, less 1: the paper's η. NaN where the cell is unusable or not held. */
    double excess(long cell) {
        return cell >= start && cell < end() ? field(cell, 0) - 1 : Double.NaN;
    }

    /** M·S2/S1²; NaN where the cell is unusable or clipped. */
    double spread(long cell) {
        return field(cell, 1);
    }

    /** M²·S3/S1³; NaN where the cell is unusable or clipped, or there is no S3. */
    double skew(long cell) {
        return field(cell, 2);
    }

    /** Whether a cell has a power but no statistics. */
    boolean isClipped(long cell) {
        return Double.isNaN(spread(cell)) && !Double.isNaN(excess(cell));
    }

    /** The means of P, P² and P³ in units of the background, over the good cells of a run. */
    record Moments(int cells, double x1, double x2, double x3) {}

    Moments moments(long first, long last) {
        int cells = 0;
        double x1 = 0;
        double x2 = 0;
        double x3 = 0;
        for (long cell = first; cell <= last; cell++) {
            if (!Double.isNaN(spread(cell))) {
                double power = field(cell, 0);
                cells++;
                x1 += power;
                x2 += power * power * spread(cell);
                x3 += power * power * power * skew(cell);
            }
        }
        return new Moments(cells, x1 / cells, x2 / cells, x3 / cells);
    }

    private double field(long cell, int field) {
        return values[FIELDS * (int) (cell - start) + field];
    }
}
