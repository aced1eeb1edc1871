package org.skua.internal.host.output;

/**
 * Puts a channel's recent level in place of each removed cell, since a hole of zeros would be a signal of its own to a
 * pulsar search. For one thread.
 */
final class HoleFiller {
    /** The level is a running mean over about this many spectra. */
    private static final float MEMORY = 32;

    /**
     * A spectrum counts as at most this many times the level, so that a burst that is kept leaves little trace in it.
     */
    private static final float MOST_RISE = 2;

    /** 0 until the channel has kept a cell. */
    private final float[] levels;

    HoleFiller(int channels) {
        levels = new float[channels];
    }

    /** Copies a spectrum whose holes are NaN. A channel that has no level yet borrows that of a neighbour. */
    void fill(double[] power, float[] filled) {
        boolean unfilled = false;
        for (int c = 0; c < levels.length; c++) {
            float level = levels[c];
            if (Double.isNaN(power[c])) {
                filled[c] = level;
                unfilled |= level == 0;
            } else {
                float value = power[c] < Float.MAX_VALUE ? (float) power[c] : Float.MAX_VALUE;
                float limited = value < MOST_RISE * level ? value : MOST_RISE * level;
                filled[c] = value;
                levels[c] = level == 0 ? value : level + (limited - level) / MEMORY;
            }
        }
        if (unfilled) {
            borrow(filled);
        }
    }

    boolean hasSeenPower() {
        return firstLevel() > 0;
    }

    private void borrow(float[] filled) {
        float neighbour = firstLevel();
        for (int c = 0; c < levels.length; c++) {
            if (levels[c] == 0) {
                filled[c] = neighbour;
            } else {
                neighbour = levels[c];
            }
        }
    }

    private float firstLevel() {
        for (float level : levels) {
            if (level > 0) {
                return level;
            }
        }
        return 0;
    }
}
