package org.skua.internal.detect.cells;

import java.util.Arrays;

/**
 * Finds the few values that fail a test, in two steps that the JIT turns into vector code: a branch-free loop writes 0
 * for every value that passes, and {@link Arrays#mismatch} finds the rest. A comparison in the loop would keep it
 * scalar, and so would a long body or a second store.
 */
public final class Margins {
    public final float[] values;
    private final float[] zeros;

    public Margins(int count) {
        values = new float[count];
        zeros = new float[count];
    }

    /** Gives 0 for a margin that is not negative, and a value other than 0 for one that is negative or NaN. */
    public static float shortfall(float margin) {
        return margin - Math.abs(margin);
    }

    /** The first index from the given one on that failed, or -1. */
    public int nextFailure(int from) {
        int offset = Arrays.mismatch(values, from, values.length, zeros, from, zeros.length);
        return offset < 0 ? -1 : from + offset;
    }
}
