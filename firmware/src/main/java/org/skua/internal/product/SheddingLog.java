package org.skua.internal.product;

import java.util.Arrays;

/**
 * Works out which level of {@link Shedding} a product must state. A frame is worked on for as long as the detector
 * holds it back, so it is touched by every level that was in force during that time. One thread at a time may call it.
 */
final class SheddingLog {
    private static final Shedding[] LEVELS = Shedding.values();

    /** For each level, how many more of the frames that the detector gives out were held while it was in force. */
    private final int[] framesTouched = new int[LEVELS.length];

    private Shedding inForce = Shedding.NONE;
    private Shedding worst = Shedding.NONE;

    Shedding inForce() {
        return inForce;
    }

    /** Notes a change of level, at a time when the detector holds at most so many frames. */
    void change(Shedding level, int heldFrames) {
        framesTouched[inForce.number] = heldFrames;
        inForce = level;
    }

    /** Notes that a new detector has started, which holds no frames yet. */
    void restart() {
        Arrays.fill(framesTouched, 0);
    }

    /** Notes that a frame has gone into the product under way. */
    void frameGivenOut() {
        for (Shedding level : LEVELS) {
            if (level == inForce || framesTouched[level.number] > 0) {
                framesTouched[level.number] = Math.max(0, framesTouched[level.number] - 1);
                worst = worst.orHigher(level);
            }
        }
    }

    /**
     * The highest level that touched the product which ends now. That includes the level in force, since a full product
     * still takes the events that are counted until the next frame is given out.
     */
    Shedding endProduct() {
        Shedding level = worst.orHigher(inForce);
        worst = Shedding.NONE;
        return level;
    }
}
