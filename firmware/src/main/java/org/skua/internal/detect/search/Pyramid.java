package org.skua.internal.detect.search;

/**
 * The ranges of channels that the wide search tests, in levels of doubling width. A box of level k is 2^(k+1) channels
 * wide, and one starts every 2^k channels, so neighbours overlap by half. The last box of a level is cut short where
 * the channels end, and the top level is one box that holds them all. Level k + 1 here has the same ranges as level k
 * of {@code BandGroups}, which has no groups of two channels.
 */
final class Pyramid {
    private final int channels;
    private final float[] blocks;

    Pyramid(int channels) {
        this.channels = channels;
        blocks = new float[channels];
    }

    int levels() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(channels - 1);
    }

    int boxes(int level) {
        return (channels - 1) >> level;
    }

    int width(int level) {
        return Math.min(2 << level, channels);
    }

    int firstChannel(int level, int box) {
        return box << level;
    }

    int lastChannel(int level, int box) {
        return Math.min((box + 2) << level, channels) - 1;
    }

    /** The input buffer, to be filled with one value for each channel. {@link #sum} overwrites it. */
    float[] values() {
        return blocks;
    }

    /**
     * Writes the sum of each box of a level. Each level is built from the one below, so they must be asked for in
     * order, from 0.
     */
    void sum(int level, float[] sums) {
        int boxes = boxes(level);
        float[] values = blocks;
        float left = values[0];
        // Every other box becomes a block of the next level, and overwrites a block that has already been read.
        for (int pair = 0; pair < boxes / 2; pair++) {
            float middle = values[2 * pair + 1];
            float right = values[2 * pair + 2];
            values[pair] = left + middle;
            sums[2 * pair] = left + middle;
            sums[2 * pair + 1] = middle + right;
            left = right;
        }
        if (boxes % 2 == 1) {
            left += values[boxes];
            sums[boxes - 1] = left;
        }
        values[boxes / 2] = left;
    }
}
