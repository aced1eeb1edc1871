package org.skua.internal.support;

import java.util.Arrays;

/**
 * Finds the few places in a long array that need attention, which is the commonest loop of the chain. Each search has
 * two forms that give the same result. Where the JIT makes vector code, {@link Arrays#mismatch} against zeros is by far
 * the fastest. A 32-bit ARM has none, and there that method takes ten times as many instructions as a plain loop which
 * tests eight values at once.
 *
 * <p>It allocates nothing once it is made. One thread at a time may call it.
 */
public final class Scan {
    private static final boolean HAS_VECTORS = !"arm".equals(System.getProperty("os.arch"));
    private static final int BLOCK = 8;

    /** Keeps the rounding of a sum of squares from hiding a value that is just out of bounds. */
    private static final float SLACK = 0.999f;

    private final boolean vectors;
    private final byte[] zeroBytes;
    private final float[] zeros;
    private final float[] margins;

    /** Makes a scan for arrays of exactly {@code floats} floats, and for ranges of up to {@code bytes} bytes. */
    public Scan(int floats, int bytes) {
        this(floats, bytes, HAS_VECTORS);
    }

    Scan(int floats, int bytes, boolean vectors) {
        this.vectors = vectors;
        zeroBytes = new byte[vectors ? bytes : 0];
        zeros = new float[vectors ? floats : 0];
        margins = new float[vectors ? floats : 0];
    }

    /**
     * The smaller of two numbers, where only the first may be NaN. {@link Math#min} becomes vector code, but a 32-bit
     * ARM spends twenty instructions on its rules for NaN and for negative zero.
     */
    public static float atMost(float value, float most) {
        return HAS_VECTORS ? Math.min(value, most) : value > most ? most : value;
    }

    /** The same for doubles, in code that is never vectorised. */
    public static double atMost(double value, double most) {
        return value > most ? most : value;
    }

    /** Gives 0 for a margin that is not negative, and a negative value or NaN for any other, with no branch. */
    public static float shortfall(float margin) {
        return margin - Math.abs(margin);
    }

    /** The first index in {@code [from, to)} whose byte is not 0, or {@code to}. */
    public int nextSet(byte[] bytes, int from, int to) {
        if (vectors) {
            int offset = Arrays.mismatch(bytes, from, to, zeroBytes, 0, to - from);
            return offset < 0 ? to : from + offset;
        }
        int i = from;
        for (; i < to - (BLOCK - 1); i += BLOCK) {
            int any = bytes[i] | bytes[i + 1] | bytes[i + 2] | bytes[i + 3];
            if ((any | bytes[i + 4] | bytes[i + 5] | bytes[i + 6] | bytes[i + 7]) != 0) {
                break;
            }
        }
        while (i < to && bytes[i] == 0) {
            i++;
        }
        return i;
    }

    /** The first index from the given one on whose {@link #shortfall} is not 0, or -1. */
    public int nextShortfall(float[] shortfalls, int from) {
        if (vectors) {
            int offset = Arrays.mismatch(shortfalls, from, zeros.length, zeros, from, zeros.length);
            return offset < 0 ? -1 : from + offset;
        }
        int i = from;
        for (; i < shortfalls.length - (BLOCK - 1); i += BLOCK) {
            // None is positive, so they cannot cancel.
            float sum = shortfalls[i] + shortfalls[i + 1] + shortfalls[i + 2] + shortfalls[i + 3];
            if (sum + shortfalls[i + 4] + shortfalls[i + 5] + shortfalls[i + 6] + shortfalls[i + 7] != 0) {
                break;
            }
        }
        while (i < shortfalls.length && shortfalls[i] == 0) {
            i++;
        }
        return i < shortfalls.length ? i : -1;
    }

    /** The first index whose value is NaN or out of these bounds, or -1. The bounds must lie on either side of 0. */
    public int firstOutside(float[] values, float lowest, float highest) {
        for (int i = 0; i < margins.length; i++) {
            margins[i] = shortfall((values[i] - lowest) * (highest - values[i]));
        }
        return nextOutside(values, lowest, highest, 0);
    }

    /** Goes on from {@link #firstOutside}, with the same values and bounds. */
    public int nextOutside(float[] values, float lowest, float highest, int from) {
        if (vectors) {
            return nextShortfall(margins, from);
        }
        float reach = atMost(-lowest, highest);
        float safe = SLACK * reach * reach;
        for (int i = from; i < values.length; ) {
            i = nextDoubtfulBlock(values, safe, i);
            for (int end = Math.min(i + BLOCK, values.length); i < end; i++) {
                if (!(values[i] >= lowest && values[i] <= highest)) {
                    return i;
                }
            }
        }
        return -1;
    }

    /** If the squares of a block sum to less than the square of the nearer bound, none of it is out of bounds. */
    private static int nextDoubtfulBlock(float[] v, float safe, int from) {
        int i = from;
        for (; i < v.length - (BLOCK - 1); i += BLOCK) {
            float low = v[i] * v[i] + v[i + 1] * v[i + 1] + v[i + 2] * v[i + 2] + v[i + 3] * v[i + 3];
            float high = v[i + 4] * v[i + 4] + v[i + 5] * v[i + 5] + v[i + 6] * v[i + 6] + v[i + 7] * v[i + 7];
            if (!(low + high < safe)) {
                break;
            }
        }
        return i;
    }
}
