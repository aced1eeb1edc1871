package org.skua.detect;

/** An upper bound on the excess of every emission in the history. It keeps the search for leakage short. */
final class Loudest {
    private double current;
    private double previous;

    void note(double excess) {
        if (excess > current) {
            current = excess;
        }
    }

    /** Forgets what was noted before the last call. Call it once in every two lengths of the history. */
    void age() {
        previous = current;
        current = 0;
    }

    double excess() {
        return Math.max(current, previous);
    }
}
