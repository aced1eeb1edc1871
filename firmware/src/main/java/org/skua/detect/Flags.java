package org.skua.detect;

import org.skua.internal.detect.cells.CellFlags;

/** The two-bit flag of a cell. */
public final class Flags {
    public static final byte CLEAN = CellFlags.CLEAN;
    public static final byte GAUSSIAN = CellFlags.GAUSSIAN;
    public static final byte COHERENT = CellFlags.COHERENT;

    /**
     * A cell to remove although no transmitter was proved. It is outside the SK thresholds, holds an impulse, is a
     * bright cell of an event that has no class, or is masked or unusable.
     */
    public static final byte SUSPECT = CellFlags.SUSPECT;

    private Flags() {}
}
