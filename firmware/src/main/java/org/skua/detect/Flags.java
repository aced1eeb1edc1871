package org.skua.detect;

/** The two-bit flag of a cell. */
public final class Flags {
    public static final byte CLEAN = 0;
    public static final byte GAUSSIAN = 1;
    public static final byte COHERENT = 2;

    /** Outside the thresholds or inside an event, with no verdict; masked; or unusable. */
    public static final byte SUSPECT = 3;

    private Flags() {}
}
