package org.skua.internal.fabric.sim;

import org.jspecify.annotations.Nullable;

/**
 * A run of samples that one worker reads and sums: whole spectra of one cell, or samples to be skipped. Where pieces
 * begin depends on the settings alone, and they are added up in order, so the count of threads never changes a result.
 */
final class Piece {
    /**
     * A piece of this many floats fits a core's own cache together with its spectrum, and takes about 0.3 ms to sum.
     */
    static final int MAX_VALUES = 1 << 17;

    final Sums sums = new Sums();

    /** Null for samples to be skipped. */
    @Nullable
    Setup setup;

    /** Counted from the start of the source. A step is one sample of every coarse channel and polarisation. */
    long firstStep;

    int steps;
    boolean startsCell;
    boolean endsCell;

    /** These two are guarded by the {@link SimCore}. */
    boolean done;

    boolean discarded;

    long endStep() {
        return firstStep + steps;
    }
}
