package org.skua.internal.fabric.sim;

/**
 * Chooses a frame's POWER_EXPONENT, so that the cubes of its powers fit a float whatever the input's scale. It starts at
 * 0 and moves only when it must, and then to the middle of the range. One thread at a time may call it.
 */
final class PowerExponent {
    /** S3 ≤ S1³, so a stored S1 up to 2^36 leaves S3 a factor of 2^20 for sums over many cells. */
    private static final int HIGHEST_S1_LOG2 = 36;

    /** S3 ≥ S1³/M², which from here is a normal float at any M. */
    private static final int LOWEST_S1_LOG2 = -28;

    /** A channel further below the strongest than this, 144 dB, holds only the rounding of a float's 24 bits. */
    private static final int DYNAMIC_RANGE_LOG2 = 48;

    private int exponent;

    int choose(double[] s1) {
        double strongest = 0;
        double weakest = Double.MAX_VALUE;
        for (double sum : s1) {
            if (sum > strongest && sum <= Double.MAX_VALUE) {
                strongest = sum;
            }
            if (sum < weakest && sum > 0) {
                weakest = sum;
            }
        }
        if (strongest > 0) {
            int top = Math.getExponent(strongest) + 1;
            int bottom = Math.max(Math.getExponent(weakest), top - DYNAMIC_RANGE_LOG2);
            if (top - exponent > HIGHEST_S1_LOG2 || bottom - exponent < LOWEST_S1_LOG2) {
                exponent = (top + bottom - HIGHEST_S1_LOG2 - LOWEST_S1_LOG2) / 2;
            }
        }
        return exponent;
    }
}
