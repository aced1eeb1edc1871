package org.skua.internal.detect.search;

import java.util.Arrays;
import org.skua.internal.detect.cells.Margins;

/**
 * Sums rows of values over windows of 1, 2, 4… rows, and passes on the few sums that are out of bounds. A window is
 * tested whenever it has moved by half its length. Each is two blocks of the scale below, so all scales together cost
 * three tests a value.
 */
final class Sieve {
    /** Takes a window of 2^scale rows that ends at the newest one. */
    interface Catch {
        void window(int index, int scale);
    }

    private final float[][] latest;
    private final float[][] earlier;
    private final float[] lowest;
    private final float[] highest;
    private final Margins margins;
    private final Catch caught;
    private long rows;

    Sieve(int size, int scales, Catch caught) {
        this.caught = caught;
        latest = new float[scales][size];
        earlier = new float[scales][size];
        lowest = new float[scales];
        highest = new float[scales];
        margins = new Margins(size);
        Arrays.fill(lowest, -1e9f);
        Arrays.fill(highest, 1e9f);
    }

    /** The rows from one test of a scale to the next. */
    static int stride(int scale) {
        return Math.max(1, (1 << scale) / 2);
    }

    /** Sets the range of a window's sum within which it is not caught. It must hold 0. */
    void bound(int scale, double low, double high) {
        lowest[scale] = (float) low;
        highest[scale] = (float) high;
    }

    /** The buffer for the next row. It holds stale values. */
    float[] row() {
        return latest[0];
    }

    /** Takes the row in the buffer, and tests every window that is due, the shortest first. */
    void push() {
        rows++;
        test(0);
        for (int scale = 1; scale < latest.length && rows % stride(scale) == 0; scale++) {
            float[] half = latest[scale - 1];
            add(earlier[scale - 1], half, latest[scale]);
            latest[scale - 1] = earlier[scale - 1];
            earlier[scale - 1] = half;
            test(scale);
        }
    }

    private void test(int scale) {
        measure(latest[scale], lowest[scale], highest[scale], margins.values);
        for (int i = margins.nextFailure(0); i >= 0; i = margins.nextFailure(i + 1)) {
            caught.window(i, scale);
        }
    }

    private static void add(float[] a, float[] b, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + b[i];
        }
    }

    private static void measure(float[] sums, float lowest, float highest, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Margins.shortfall((sums[i] - lowest) * (highest - sums[i]));
        }
    }
}
