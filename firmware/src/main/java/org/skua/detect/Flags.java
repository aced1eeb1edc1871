package org.skua.detect;

import org.skua.internal.detect.cells.CellFlags;

/** The two-bit flag of a cell. */
public final class Flags {
    public static final byte CLEAN = CellFlags.CLEAN;
    public static final byte GAUSSIAN = CellFlags.GAUSSIAN;
    public static final byte COHERENT = CellFlags.COHERENT;

    /** Outside the thresholds, an impulse, or a bright cell of an event, with no verdict; masked; or unusable. */
    public static final byte SUSPECT = CellFlags.SUSPECT;

    private Flags() {}
}
