package org.skua.internal.scene;

/** A fixed number of complex samples. I and Q are separate arrays, so that loops over them vectorise. */
final class Block {
    static final int SAMPLES = 1024;

    /**
     * The numbers 0, 1, 2, … as floats. The JIT vectorises a loop that loads its index from here, but not one that
     * converts its index to a float.
     */
    static final float[] RAMP = new float[SAMPLES];

    static {
        for (int k = 0; k < SAMPLES; k++) {
            RAMP[k] = k;
        }
    }

    final float[] i = new float[SAMPLES];
    final float[] q = new float[SAMPLES];
}
