package org.skua.internal.detect.judge;

import java.util.Arrays;
import org.skua.internal.detect.cells.NoiseLaw;

/**
 * An event's light curve: for each frame, the mean over its brightest channels of the excess and of P² in units of the
 * background. It starts a few cells before the event, so that its edges can be placed.
 */
public final class Trace {
    /** The cells that it holds on each side of the event. */
    public static final int GUARD_CELLS = 6;

    public final NoiseLaw law;

    /** The independent channels that each of its values is a mean of. */
    final double channels;

    /** The independent cells that the level of each of those channels is worth. */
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

    /** Sets one cell, from the origin on. The square is NaN where the frame was clipped, and both where it was lost. */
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

    /** NaN where the cell was lost, or is not held. */
    double excess(long cell) {
        return cell >= origin && cell < end() ? values[2 * (int) (cell - origin)] : Double.NaN;
    }

    double square(long cell) {
        return cell >= origin && cell < end() ? values[2 * (int) (cell - origin) + 1] : Double.NaN;
    }

    /** The variance of one of its values on noise. */
    double noiseVariance() {
        return law.powerVariance / channels;
    }
}
