package org.skua.internal.detect.judge;

import java.util.Arrays;
import org.skua.internal.detect.cells.NoiseLaw;

/**
 * An event's light curve. For each frame it holds the excess and the mean of P², in units of the background, both
 * averaged over the event's brightest channels. It starts a few cells before the event, so that the edges can be
 * placed.
 */
public final class Trace {
    /** How many cells the trace holds before the event, and after it. */
    public static final int GUARD_CELLS = 6;

    public final NoiseLaw law;

    /** How many independent channels each value is a mean of. */
    final double channels;

    /** How many independent cells the background of each of those channels was learnt from. */
    final double levelCells;

    private final long origin;
    private float[] values = new float[0];
    private int size;

    public Trace(long origin, NoiseLaw law, double channels, double levelCells) {
        this.origin = origin;
        this.law = law;
        this.channels = channels;
        this.levelCells = levelCells;
    }

    /**
     * Sets the values of one cell, which must not lie before the origin. The square is NaN where the frame was clipped,
     * and both values are NaN where it was lost.
     */
    public void put(long cell, double excess, double square) {
        int index = (int) (cell - origin);
        if (2 * index >= values.length) {
            int filled = values.length;
            values = Arrays.copyOf(values, 4 * (index + GUARD_CELLS));
            Arrays.fill(values, filled, values.length, Float.NaN);
        }
        values[2 * index] = (float) excess;
        values[2 * index + 1] = (float) square;
        size = Math.max(size, index + 1);
    }

    public long origin() {
        return origin;
    }

    /** The cell after the last that it holds. */
    public long end() {
        return origin + size;
    }

    /** The excess in a cell, or NaN if that cell was lost or lies outside the trace. */
    double excess(long cell) {
        return cell >= origin && cell < end() ? values[2 * (int) (cell - origin)] : Double.NaN;
    }

    double square(long cell) {
        return cell >= origin && cell < end() ? values[2 * (int) (cell - origin) + 1] : Double.NaN;
    }

    /** The variance of one cell's excess on noise. */
    double noiseVariance() {
        return law.powerVariance / channels;
    }
}
