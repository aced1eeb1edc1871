package org.skua.internal.detect.judge;

import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.statistics.ExcessMoments;

/** Accumulates the means of P, P² and P³ over some cells, in units of the background. */
public final class MomentPool {
    /**
     * The background is never taken to be more precise than a mean of this many spectra. However many channels are
     * pooled, they share the error of the gain.
     */
    private static final double MOST_BACKGROUND_SPECTRA = 1e5;

    private double x1;
    private double x2;
    private double x3;
    private long cells;

    /** Adds a cell, unless its second moment is not known. */
    public void add(double power, double square, double cube) {
        if (!Double.isNaN(square)) {
            x1 += power;
            x2 += square;
            x3 += cube;
            cells++;
        }
    }

    void addAll(MomentPool other) {
        x1 += other.x1;
        x2 += other.x2;
        x3 += other.x3;
        cells += other.cells;
    }

    /**
     * The moments of the transient alone, with the background taken out. They are NaN until a cell has been added.
     *
     * @param dependence how many of the cells are worth one independent cell
     * @param levelCells how many independent cells their background was learnt from
     */
    ExcessMoments excess(NoiseLaw law, double dependence, double levelCells) {
        return ExcessMoments.of(
                x1 / cells,
                x2 / cells,
                x3 / cells,
                law.m * Math.max(1, cells / dependence),
                law.shape,
                Math.min(law.m * levelCells, MOST_BACKGROUND_SPECTRA));
    }
}
