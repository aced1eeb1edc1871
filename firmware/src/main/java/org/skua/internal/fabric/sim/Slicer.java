package org.skua.internal.fabric.sim;

import org.skua.internal.fabric.FabricSettings;

/** Cuts the stream of samples into cells, gaps and {@linkplain Piece pieces}. Guarded by the {@link SimCore}. */
final class Slicer {
    /**
     * While the fabric is stopped, its input is skipped in pieces of this size. They are small, since a start must wait
     * for one.
     */
    private static final int IDLE_STEPS = 4096;

    private final int maxSteps;
    private long position;
    private int spectraLeft;
    private long gapStepsLeft;

    Slicer(int valuesPerStep) {
        maxSteps = Math.max(1, Piece.MAX_VALUES / valuesPerStep);
    }

    /** The steps of the source that have been given to pieces. */
    long position() {
        return position;
    }

    boolean isInCell() {
        return spectraLeft > 0;
    }

    boolean isInGap() {
        return spectraLeft == 0 && gapStepsLeft > 0;
    }

    void abandonCell() {
        spectraLeft = 0;
        gapStepsLeft = 0;
    }

    /**
     * Assigns the next part of a cell to a piece. The parts are about equal, because {@link BatchSummer} needs several
     * spectra to judge whether floats are precise enough.
     */
    void sliceCell(Piece piece, Setup setup) {
        FabricSettings settings = setup.settings();
        piece.startsCell = spectraLeft == 0;
        if (piece.startsCell) {
            spectraLeft = settings.accumulationLength();
            gapStepsLeft = settings.periodSamples() - settings.cellSamples();
        }
        int spectra = evenShare(spectraLeft, maxSteps / settings.fftSize());
        spectraLeft -= spectra;
        piece.endsCell = spectraLeft == 0;
        piece.setup = setup;
        advance(piece, spectra * settings.fftSize());
    }

    void sliceGap(Piece piece) {
        skip(piece, (int) Math.min(gapStepsLeft, maxSteps));
        gapStepsLeft -= piece.steps;
    }

    void sliceIdle(Piece piece) {
        skip(piece, Math.min(IDLE_STEPS, maxSteps));
    }

    private void skip(Piece piece, int steps) {
        piece.setup = null;
        piece.startsCell = false;
        piece.endsCell = false;
        advance(piece, steps);
    }

    private void advance(Piece piece, int steps) {
        piece.firstStep = position;
        piece.steps = steps;
        position += steps;
    }

    /** The largest part, when a total is cut evenly into the fewest parts within a limit. It is at least 1. */
    static int evenShare(int total, int limit) {
        return ceilDiv(total, ceilDiv(total, Math.max(1, limit)));
    }

    private static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
