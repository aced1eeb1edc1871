package org.skua.statistics;

/**
 * The range in which SK stays on noise: it falls below {@code lower} with a chosen probability of false alarm, pfa, and
 * above {@code upper} with the same. {@link SpectralKurtosis} explains the shape.
 */
public record Thresholds(double lower, double upper) {
    public Thresholds {
        Require.that(lower <= upper, "the lower threshold must not exceed the upper, " + upper, lower);
    }

    /** From the exact law of SK, for complex FFT bins. */
    public static Thresholds exact(long m, double pfa) {
        return exact(m, pfa, 1);
    }

    /**
     * From the exact law of generalised SK, for any M from 2 and any shape from ½. The law is tabulated down to a pfa
     * of 1e-16, and extrapolated below. A call takes microseconds once the table is read.
     */
    public static Thresholds exact(long m, double pfa, double shape) {
        check(m, pfa, shape);
        return ExactLaw.thresholds(m, pfa, shape);
    }

    /** The paper's method, for complex FFT bins. It exists from M = 24. */
    public static Thresholds pearson(long m, double pfa) {
        return pearson(m, pfa, 1);
    }

    /**
     * From the Pearson type IV law that has the first four moments of SK. Its lower threshold is too low unless M is in
     * the thousands, and can be negative.
     *
     * @throws IllegalArgumentException also where no such law exists: for a small M, or a large shape
     */
    public static Thresholds pearson(long m, double pfa, double shape) {
        check(m, pfa, shape);
        return PearsonLaw.ofSk(m, shape).thresholds(pfa);
    }

    /** Whether SK is within the thresholds, which NaN is not. */
    public boolean contains(double sk) {
        return sk >= lower && sk <= upper;
    }

    private static void check(long m, double pfa, double shape) {
        Require.length(m);
        Require.pfa(pfa);
        Require.shape(shape);
    }
}
