package org.skua.internal.detect.search;

/**
 * The boxes in frequency of the wide search. Those of level k are 2^(k+1) channels wide, and start every 2^k channels.
 * The last is cut short where the channels end, and the one box of the top level holds them all.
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

    /** The buffer for one value a channel. {@link #sum} uses it up. */
    float[] values() {
        return blocks;
    }

    /** Writes the sum of each box of a level. The levels must be asked for in order, from 0. */
    void sum(int level, float[] sums) {
        int boxes = boxes(level);
        for (int box = 0; box < boxes; box++) {
            sums[box] = blocks[box] + blocks[box + 1];
        }
        float odd = blocks[boxes];
        for (int block = 0; 2 * block < boxes; block++) {
            blocks[block] = sums[2 * block];
        }
        if (boxes % 2 == 0) {
            blocks[boxes / 2] = odd;
        }
    }
}
