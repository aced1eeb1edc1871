package org.skua.statistics;

import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A Pearson type IV law: x = location + scale·tan θ, where θ has a density in proportion to cosʳθ·exp(−νθ) between
 * ±π/2.
 */
record PearsonLaw(double location, double scale, double r, double nu) {
    /**
     * How far the outer nodes of three-point Gauss–Legendre quadrature lie from the middle one, as a share of the step.
     */
    private static final double NODE = Math.sqrt(0.15);

    /** The law with the first four moments of SK on noise (Nita and Gary 2010). */
    static PearsonLaw ofSk(long length, double a) {
        double m = (double) length;
        double n = m * a;
        double second = SpectralKurtosis.variance(length, a);
        double third = second * 4 * m * (a * (m * (4 + a) - 5) - 2) / ((m - 1) * (n + 4) * (n + 5));
        double polynomial =
                24 + a * (48 + 84 * a + m * (a * (m * (125 + a * (68 + m + (3 + m) * a)) - 245 - 93 * a) - 32));
        double fourth = second * 6 * m * m * polynomial / ((m - 1) * (m - 1) * (n + 4) * (n + 5) * (n + 6) * (n + 7));

        double skewness = third / Math.pow(second, 1.5);
        double beta1 = skewness * skewness;
        double beta2 = fourth / (second * second);
        double r = 6 * (beta2 - beta1 - 1) / (2 * beta2 - 3 * beta1 - 6);
        double u = 16 * (r - 1) - beta1 * (r - 2) * (r - 2);
        if (!(r > 3 && u > 0)) {
            throw new IllegalArgumentException("Pearson IV does not exist for M = " + length + " and the shape N·d = "
                    + Require.plain(a) + "; use the exact thresholds");
        }
        double sigma = Math.sqrt(second);
        return new PearsonLaw(
                1 - (r - 2) * skewness * sigma / 4,
                sigma * Math.sqrt(u) / 4,
                r,
                -r * (r - 2) * skewness / Math.sqrt(u));
    }

    Thresholds thresholds(double pfa) {
        PearsonLaw mirrored = new PearsonLaw(-location, scale, r, -nu);
        double logWanted = Math.log(pfa) + Math.log(tailOverDensity(mode()) + mirrored.tailOverDensity(-mode()));
        return new Thresholds(-mirrored.upperQuantile(logWanted), upperQuantile(logWanted));
    }

    /** The x above which the density, taken as 1 at its mode, has an integral of exp(logWanted). */
    private double upperQuantile(double logWanted) {
        // The median of a log-concave law is within one width of its mode.
        double from = Math.max(mode() - width(), (mode() - Math.PI / 2) / 2);
        double to = Math.PI / 2 - 1e-12;
        double theta = new BrentSolver(1e-15, 1e-9 * width(), 1e-10)
                .solve(1000, t -> logDensity(t) + Math.log(tailOverDensity(t)) - logWanted, from, to);
        return location + scale * Math.tan(theta);
    }

    /**
     * The integral of the density from θ upward, divided by the density at θ. Each step is short enough that the
     * logarithm of the density changes by about ½ at most.
     */
    private double tailOverDensity(double theta) {
        double logStart = logDensity(theta);
        double sum = 0;
        double from = theta;
        while (from < Math.PI / 2 - 1e-15 && logDensity(from) - logStart > -30) {
            double step = 0.5 / (Math.abs(r * Math.tan(from) + nu) + Math.sqrt(r) / Math.cos(from));
            for (int i = -1; i <= 1; i++) {
                sum += step * (i == 0 ? 8 : 5) / 18 * Math.exp(logDensity(from + step * (0.5 + i * NODE)) - logStart);
            }
            from = Math.max(from + step, Math.nextUp(from));
        }
        return sum;
    }

    private double logDensity(double theta) {
        return r * Math.log(Math.cos(theta) / Math.cos(mode())) - nu * (theta - mode());
    }

    private double mode() {
        return Math.atan(-nu / r);
    }

    private double width() {
        return Math.cos(mode()) / Math.sqrt(r);
    }
}
