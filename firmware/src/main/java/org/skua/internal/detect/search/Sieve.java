package org.skua.internal.detect.search;

import java.util.Arrays;
import org.skua.internal.support.Scan;

/**
 * The cheap first test of a search. It sums rows of values over windows of 1, 2, 4… rows, and passes on only the few
 * sums that are out of bounds. A window of 2^s rows is said to have the scale s. It is tested whenever it has moved by
 * half its length, and its sum is that of two windows of the scale below. All the scales together therefore cost three
 * tests for each value.
 */
final class Sieve {
    /** Is told of each sum that is out of bounds. Its window has 2^scale rows, and ends at the newest. */
    interface Catch {
        void window(int index, int scale);
    }

    private final float[][] latest;
    private final float[][] earlier;
    private final float[] lowest;
    private final float[] highest;
    private final Scan scan;
    private final Catch caught;
    private long rows;

    Sieve(int size, int scales, Catch caught) {
        this.caught = caught;
        latest = new float[scales][size];
        earlier = new float[scales][size];
        lowest = new float[scales];
        highest = new float[scales];
        scan = new Scan(size, 0);
        Arrays.fill(lowest, -1e9f);
        Arrays.fill(highest, 1e9f);
    }

    /** The rows from one test of a scale to the next. */
    static int stride(int scale) {
        return Math.max(1, (1 << scale) / 2);
    }

    /** Sets the bounds on the sums of one scale. The range between them must include 0. */
    void bound(int scale, double low, double high) {
        lowest[scale] = (float) low;
        highest[scale] = (float) high;
    }

    /** The buffer to fill with the next row. It still holds old values. */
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
        float[] sums = latest[scale];
        float low = lowest[scale];
        float high = highest[scale];
        for (int i = scan.firstOutside(sums, low, high); i >= 0; i = scan.nextOutside(sums, low, high, i + 1)) {
            caught.window(i, scale);
        }
    }

    private static void add(float[] a, float[] b, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + b[i];
        }
    }
}
