package org.skua.internal.host.output;

import java.util.Arrays;

/** The running mean of each channel, with NaN left out. For one thread. */
final class Mean {
    private final double[] sums;
    private final long[] missing;
    private long rows;

    Mean(int channels) {
        sums = new double[channels];
        missing = new long[channels];
    }

    void add(double[] values) {
        for (int c = 0; c < sums.length; c++) {
            if (Double.isNaN(values[c])) {
                missing[c]++;
            } else {
                sums[c] += values[c];
            }
        }
        rows++;
    }

    long rows() {
        return rows;
    }

    /** The mean of a channel; NaN if all its values were NaN. */
    double of(int channel) {
        return sums[channel] / (rows - missing[channel]);
    }

    void clear() {
        Arrays.fill(sums, 0);
        Arrays.fill(missing, 0);
        rows = 0;
    }
}
