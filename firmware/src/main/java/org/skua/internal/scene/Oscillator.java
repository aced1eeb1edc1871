package org.skua.internal.scene;

/**
 * Shifts a signal by a frequency that may change with every sample, with no jump of phase. Its phasors come from a
 * table, whose error lies 79 dB below the signal. One thread at a time may call it.
 */
final class Oscillator {
    private static final int TABLE_BITS = 14;
    private static final int STEPS = 1 << TABLE_BITS;

    /** The sine over a turn and a quarter, so that the cosine can be read from the same table. */
    private static final float[] SINE = new float[STEPS + STEPS / 4];

    static {
        for (int k = 0; k < SINE.length; k++) {
            SINE[k] = (float) StrictMath.sin(2 * Math.PI * k / STEPS);
        }
    }

    /** In units of 2⁻³² turn, so that it wraps by itself. */
    private int phase;

    void shift(Block signal, float[] cyclesPerSample, int from, int to) {
        float[] i = signal.i;
        float[] q = signal.q;
        int now = phase;
        for (int k = from; k < to; k++) {
            int step = now >>> (Integer.SIZE - TABLE_BITS);
            float sin = SINE[step];
            float cos = SINE[step + STEPS / 4];
            float turnedI = i[k] * cos - q[k] * sin;
            q[k] = i[k] * sin + q[k] * cos;
            i[k] = turnedI;
            now += (int) (long) (cyclesPerSample[k] * 0x1p32f);
        }
        phase = now;
    }
}
