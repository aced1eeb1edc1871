package org.skua.internal.fabric.sim;

/**
 * Many complex FFTs of one size, side by side: row n holds point n of each, and a lane is one place in every row. A
 * butterfly is then a loop along rows, which the JIT vectorises. It does so only for a loop with a small body and one
 * index, which is why a butterfly takes three of them. One thread at a time may call it.
 */
final class LaneFft {
    private static final int FLOATS_PER_CACHE_LINE = 16;

    /**
     * Rows are padded to this length modulo a cache line. With the array's header they then fill whole lines, and are
     * all aligned alike.
     */
    private static final int PADDING_FLOATS = 12;

    final float[][] re;
    final float[][] im;

    /** The twiddle factor of each block of rows. Block b splits into the blocks 2b and 2b + 1. */
    private final float[] cos;

    private final float[] sin;

    /** The size is a power of two, from 2. */
    LaneFft(int size, int lanes) {
        re = rows(size, lanes);
        im = rows(size, lanes);
        cos = new float[size / 2];
        sin = new float[size / 2];
        for (int block = 0; block < size / 2; block++) {
            double angle = -2 * Math.PI * bin(2 * block) / size;
            cos[block] = (float) Math.cos(angle);
            sin[block] = (float) Math.sin(angle);
        }
    }

    /** Rows of at least so many lanes. */
    static float[][] rows(int count, int lanes) {
        return new float[count][lanes + Math.floorMod(PADDING_FLOATS - lanes, FLOATS_PER_CACHE_LINE)];
    }

    int size() {
        return re.length;
    }

    /** The bin that {@link #transform} leaves in a row: its number with the bits reversed. */
    int bin(int row) {
        return Integer.reverse(row) >>> Integer.numberOfLeadingZeros(size() - 1);
    }

    /** The forward transform of every lane, in place. */
    void transform() {
        split(0, size() / 2);
    }

    /** Depth first, so that the later stages find their rows in the nearest cache. */
    private void split(int block, int half) {
        int first = 2 * half * block;
        for (int row = first; row < first + half; row++) {
            if (block > 0) {
                rotate(re[row + half], im[row + half], cos[block], sin[block]);
            }
            addAndSubtract(re[row], re[row + half]);
            addAndSubtract(im[row], im[row + half]);
        }
        if (half > 1) {
            split(2 * block, half / 2);
            split(2 * block + 1, half / 2);
        }
    }

    private static void rotate(float[] re, float[] im, float cos, float sin) {
        for (int i = 0; i < re.length; i++) {
            float x = re[i];
            float y = im[i];
            re[i] = x * cos - y * sin;
            im[i] = x * sin + y * cos;
        }
    }

    private static void addAndSubtract(float[] sum, float[] difference) {
        for (int i = 0; i < sum.length; i++) {
            float a = sum[i];
            float b = difference[i];
            sum[i] = a + b;
            difference[i] = a - b;
        }
    }
}
