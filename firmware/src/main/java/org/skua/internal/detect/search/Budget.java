package org.skua.internal.detect.search;

import org.hipparchus.special.Erf;

/**
 * Divides the false-event rate among all the tests that can open a track. Each kind of test has a share, and the shapes
 * of one kind share equally. A large box is tested seldom, so each of its tests may be less strict. The tests overlap,
 * so the true rate is below the sum.
 */
enum Budget {
    NARROW_POWER(0.35),
    WIDE_POWER(0.35),
    IMPULSE(0.1),
    STEADY_CHANNEL(0.1),
    STEADY_BAND(0.1);

    /** However generous the rate, no single test is laxer than this. */
    private static final double LAXEST = 1e-3;

    private final double share;

    Budget(double share) {
        this.share = share;
    }

    /**
     * The chance of a false alarm that one test may have, where each of so many shapes is tested once in so many cells.
     */
    double pfa(double falseEventRate, int shapes, double cellsPerTest) {
        return Math.min(LAXEST, share * falseEventRate / shapes * cellsPerTest);
    }

    /** The normal deviate that has a chance of being passed. */
    static double sigmas(double pfa) {
        return Math.sqrt(2) * Erf.erfcInv(2 * pfa);
    }
}
