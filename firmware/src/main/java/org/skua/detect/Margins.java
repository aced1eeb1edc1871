package org.skua.detect;

import java.util.Arrays;

/**
 * Finds the few channels that fail a test, in two steps that the JIT turns into vector code: a branch-free loop writes
 * 0 for every channel that passes, and {@link Arrays#mismatch} finds the rest. A comparison in the loop would keep it scalar, and so would a long body or a second store.
 */
final class Margins {
    final float[] values;
    private final float[] zeros;

    Margins(int channels) {
        values = new float[channels];
        zeros = new float[channels];
    }

    /** 0 for a margin that is positive; anything else, NaN included, stays apart from 0. */
    static float shortfall(float margin) {
        return margin - Math.abs(margin);
    }

    /** The first channel from the given one on that failed, or -1. */
    int nextFailure(int from) {
        int offset = Arrays.mismatch(values, from, values.length, zeros, from, zeros.length);
        return offset < 0 ? -1 : from + offset;
    }
}
