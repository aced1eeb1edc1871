package org.skua.internal.scene;

/** A fixed run of complex samples, I and Q apart so that loops over them vectorise. */
final class Block {
    static final int SAMPLES = 1024;

    /** 0, 1, 2, …: a loop that loads its index from here vectorises, and one that converts it does not. */
    static final float[] RAMP = new float[SAMPLES];

    static {
        for (int k = 0; k < SAMPLES; k++) {
            RAMP[k] = k;
        }
    }

    final float[] i = new float[SAMPLES];
    final float[] q = new float[SAMPLES];
}
