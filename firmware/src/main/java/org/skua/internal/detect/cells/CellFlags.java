package org.skua.internal.detect.cells;

/** The flag of a cell. The public {@code Flags} gives these to users. */
public final class CellFlags {
    public static final byte CLEAN = 0;
    public static final byte GAUSSIAN = 1;
    public static final byte COHERENT = 2;
    public static final byte SUSPECT = 3;

    private CellFlags() {}
}
