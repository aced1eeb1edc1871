package org.skua.internal.detect.search;

import org.hipparchus.special.Erf;

/**
 * Divides the false-event rate among all the tests that can start a track. Each kind of test has a share, which is
 * split equally among the box sizes that it tries. A large box is tested less often, so each of its tests may be less
 * strict. Because the tests overlap, the true rate is below the sum of the shares.
 */
enum Budget {
    NARROW_POWER(0.35),
    WIDE_POWER(0.35),
    IMPULSE(0.1),
    STEADY_CHANNEL(0.1),
    STEADY_BAND(0.1);

    /** No single test has a higher false-alarm probability than this, however high the false-event rate is set. */
    private static final double LAXEST = 1e-3;

    private final double share;

    Budget(double share) {
        this.share = share;
    }

    /**
     * The false-alarm probability that one test may have.
     *
     * @param shapes how many box sizes this kind of test tries
     *
     * @param cellsPerTest how many cells of data come in for each test of this size
     */
    double pfa(double falseEventRate, int shapes, double cellsPerTest) {
        return Math.min(LAXEST, share * falseEventRate / shapes * cellsPerTest);
    }

    /** The number of σ that a normal variable exceeds with the given probability. */
    static double sigmas(double pfa) {
        return Math.sqrt(2) * Erf.erfcInv(2 * pfa);
    }
}
