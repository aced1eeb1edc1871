package org.skua.statistics;

/**
 * The estimator SK, whose mean on Gaussian noise is 1 at any power.
 *
 * <p>The shape, N·d in the literature, is the shape parameter of the gamma law that P follows on noise. It is 1 for a
 * complex FFT bin and ½ for a real-valued one. Where N powers were added before squaring, it is N times as much.
 */
public final class SpectralKurtosis {
    private SpectralKurtosis() {}

    /** SK of a cell of complex FFT bins; NaN unless both sums are positive and finite. */
    public static double estimate(double s1, double s2, long m) {
        return estimate(s1, s2, m, 1);
    }

    /** Generalised SK; NaN unless both sums are positive and finite. */
    public static double estimate(double s1, double s2, long m, double shape) {
        Require.length(m);
        Require.shape(shape);
        if (!(s1 > 0 && s2 > 0 && Double.isFinite(s1) && Double.isFinite(s2))) {
            return Double.NaN;
        }
        return (m * shape + 1) / (m - 1) * (s2 / s1 / s1 * m - 1);
    }

    /** The exact variance of SK on noise, which tends to 4/M. */
    public static double variance(long m) {
        return variance(m, 1);
    }

    /** The exact variance of generalised SK on noise. */
    public static double variance(long m, double shape) {
        Require.length(m);
        Require.shape(shape);
        double total = m * shape;
        return 2 * (1 + 1 / shape) / ((m - 1) * (1 + 2 / total) * (1 + 3 / total));
    }

    /**
     * A ratio that tells the two kinds of transient apart where S1 and S2 alone cannot. It tends to 1 for a Gaussian
     * transient and to ⅔ for a coherent one, whatever their duty cycle and SNR. The coherent value scatters little; the
     * Gaussian one scatters much, and is low in a short burst. The ratio means nothing unless the cell holds a clear
     * transient, and is NaN with no excess power.
     */
    public static double s3Ratio(double s1, double s2, double s3, long m, Background background) {
        return excess(s1, s2, s3, m, background).ratio();
    }

    static ExcessMoments excess(double s1, double s2, double s3, long m, Background background) {
        Require.length(m);
        double mu = background.power();
        return ExcessMoments.of(
                s1 / mu / m, s2 / mu / mu / m, s3 / mu / mu / mu / m, (double) m, 1, background.spectra());
    }
}
