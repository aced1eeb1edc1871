package org.skua.detect;

import java.util.Arrays;

/**
 * Multiscale grouping: sums S1 and S2 over windows of 1, 2, 4… cells, and passes on the few whose power or SK may be
 * out of bounds. Each window is two blocks of the scale below, so all scales together cost three tests a cell.
 */
final class Sieve {
    /** Takes a window that ends at the newest cell, as its sums in units of the background. */
    interface Catch {
        void window(int channel, int scale, double x1, double x2);
    }

    /** The two latest blocks of one scale, and the bounds on a window of that length. */
    private static final class Scale {
        float[] x1;
        float[] x2;
        float[] earlierX1;
        float[] earlierX2;
        final float lowest;
        final float highest;
        final float lowSpread;

        Scale(int channels, int scale, Triggers triggers) {
            x1 = new float[channels];
            x2 = new float[channels];
            earlierX1 = new float[channels];
            earlierX2 = new float[channels];
            int cells = 1 << scale;
            boolean testsPower = scale < Triggers.POWER_SCALES;
            lowest = testsPower ? (float) (cells * triggers.powerBound(scale, -1)) : 0;
            highest = testsPower ? (float) (cells * triggers.powerBound(scale, 1)) : 1e9f;
            lowSpread = (float) (triggers.lowSpread(scale) / cells);
        }

        void age() {
            float[] spare = earlierX1;
            earlierX1 = x1;
            x1 = spare;
            spare = earlierX2;
            earlierX2 = x2;
            x2 = spare;
        }
    }

    private final Scale[] scales = new Scale[Triggers.SCALES];
    private final Margins margins;
    private final Catch caught;
    private final float noiseSpread;

    /** Takes the triggers of the usual law; a real-valued bin scatters more, so they catch all that its own would. */
    Sieve(Channels channels, Triggers triggers, Catch caught) {
        this.caught = caught;
        margins = new Margins(channels.count);
        noiseSpread = (float) (1 + 1 / channels.realLaw.shape);
        Arrays.setAll(scales, scale -> new Scale(channels.count, scale, triggers));
    }

    /** The buffer for the next cell's S1. */
    float[] x1() {
        return scales[0].x1;
    }

    /** The buffer for the next cell's M·S2. */
    float[] x2() {
        return scales[0].x2;
    }

    /** Makes one channel of the next cell look like noise. */
    void blank(int channel) {
        scales[0].x1[channel] = 1;
        scales[0].x2[channel] = noiseSpread;
    }

    /** Leaves the next cell its power, but gives it the SK of noise. */
    void blankKurtosis() {
        float[] x1 = x1();
        float[] x2 = x2();
        for (int c = 0; c < x2.length; c++) {
            x2[c] = x1[c] * x1[c] * noiseSpread;
        }
    }

    /** Takes the cell in the buffers, and tests every window that is due. */
    void push(long cell) {
        test(0);
        for (int scale = 1; scale < scales.length; scale++) {
            Scale halves = scales[scale - 1];
            add(halves.earlierX1, halves.x1, scales[scale].x1);
            add(halves.earlierX2, halves.x2, scales[scale].x2);
            halves.age();
            test(scale);
            if ((cell + 1) % (1 << scale) != 0) {
                return;
            }
        }
    }

    /** The same test for one window that did not come through the buffers. */
    boolean catches(int scale, double x1, double x2) {
        Scale window = scales[scale];
        return x1 < window.lowest || x1 > window.highest || x2 < window.lowSpread * x1 * x1;
    }

    private void test(int scale) {
        Scale window = scales[scale];
        measurePower(window.x1, window.lowest, window.highest, margins.values);
        measureSpread(window.x1, window.x2, window.lowSpread, margins.values);
        for (int c = margins.nextFailure(0); c >= 0; c = margins.nextFailure(c + 1)) {
            caught.window(c, scale, window.x1[c], window.x2[c]);
        }
    }

    private static void add(float[] a, float[] b, float[] sum) {
        for (int c = 0; c < sum.length; c++) {
            sum[c] = a[c] + b[c];
        }
    }

    private static void measurePower(float[] x1, float lowest, float highest, float[] out) {
        for (int c = 0; c < out.length; c++) {
            out[c] = Margins.shortfall((x1[c] - lowest) * (highest - x1[c]));
        }
    }

    private static void measureSpread(float[] x1, float[] x2, float lowSpread, float[] out) {
        for (int c = 0; c < out.length; c++) {
            out[c] += Margins.shortfall(x2[c] - lowSpread * x1[c] * x1[c]);
        }
    }
}
