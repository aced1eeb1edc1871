package org.skua.detect;

import org.skua.statistics.TransientModel;

/**
 * The S3 test. With the background taken out, the moments a1, a2, a3 of a burst give t = 1.5·a1·a3/a2² - 1, which is 0
 * for a carrier and ½ for noise, whatever the duty cycle and the strength. A distance that cannot be known is NaN.
 *
 * @param aboveCarrier how far t lies above a carrier's, in sigmas
 * @param belowGaussian how far t lies below that of noise
 * @param fitsGaussian false where the burst has too few spectra, or varies too wildly, to be called noise
 */
record ThirdMoment(double aboveCarrier, double belowGaussian, boolean fitsGaussian) {
    private static final ThirdMoment UNKNOWN = new ThirdMoment(Double.NaN, Double.NaN, false);

    /** With fewer spectra than this, the part-filled ones at the ends of a carrier pass for noise. */
    private static final double FEWEST_SPECTRA = 6;

    /** Over the cells of a burst from one to another. */
    static ThirdMoment of(Burst burst, long first, long last) {
        if (!burst.sky.config().hasS3() || burst.law.shape != 1 || burst.shape().clipped) {
            return UNKNOWN;
        }
        Trace.Moments x = burst.trace.moments(first, last);
        double a1 = x.x1() - 1;
        double a2 = x.x2() / 2 - 2 * x.x1() + 1;
        double a3 = x.x3() / 6 - 1.5 * x.x2() + 3 * x.x1() - 1;
        if (!(a1 > 0 && a2 > 0 && Double.isFinite(a3))) {
            return UNKNOWN;
        }
        double spectra = (double) x.cells() * burst.law.m;
        double t = 1.5 * a1 * a3 / (a2 * a2) - 1;
        double snr = 2 * a2 / a1;
        double duty = Math.min(a1 / snr, 1);
        double spectraOn = duty * spectra;
        double baselineVariance = burst.baselineVariance * burst.law.powerVariance;
        double sigma =
                Math.sqrt(carrierVariance(duty, snr) / spectra + baselineVariance * square(baselineSlope(duty, snr)));

        // A real carrier ripples a little, and its first and last spectra are part-filled.
        double tolerance = 0.01 + 0.2 / spectraOn;
        boolean fits = spectraOn >= FEWEST_SPECTRA && t < 1 + 4 * Math.hypot(sigma, 1.5 / Math.sqrt(spectraOn));
        return new ThirdMoment(t / Math.hypot(sigma, tolerance), belowGaussian(t, sigma, spectraOn), fits);
    }

    /**
     * The law of t for n spectra of noise is far from normal, but ln(½/t)·√n nearly is: simulation gives it a median of
     * at most 2, and a width that grows from 1.5 at n = 30 to its first-order limit of √18. To that comes the scatter
     * that the background adds.
     */
    private static double belowGaussian(double t, double backgroundSigma, double carrierSpectra) {
        double cautious = Math.max(t, 0) + backgroundSigma;
        if (cautious >= 0.5) {
            return 0;
        }
        // The same a1 and a2 take twice the spectra from noise as from a carrier.
        double n = carrierSpectra * (1 + 2 * Math.max(t, 0));
        double width = Math.min(1.5 + 0.45 * Math.log(Math.max(n / 30, 1)), Math.sqrt(18));
        double sigmas = (Math.log(0.5 / Math.max(cautious, 0.005)) * Math.sqrt(n) - 2) / width;
        return sigmas <= 0 ? 0 : 1 / Math.hypot(1 / sigmas, backgroundSigma / (0.5 - Math.max(t, 0)));
    }

    /** The variance of t for one spectrum of a keyed carrier, to first order. */
    private static double carrierVariance(double duty, double snr) {
        // The gradient of t in a1, a2, a3, whose terms are uncorrelated and of unit variance while the carrier is off.
        double g1 = 1 / (duty * snr);
        double g2 = -4 / (duty * snr * snr);
        double g3 = 6 / (duty * snr * snr * snr);
        double[] byPower = {g1 - 2 * g2 + 3 * g3, g2 / 2 - 1.5 * g3, g3 / 6};
        double[] moments = new double[7];
        for (int n = 1; n < moments.length; n++) {
            moments[n] = TransientModel.COHERENT.moment(n, snr);
        }
        double on = 0;
        for (int i = 1; i <= 3; i++) {
            for (int j = 1; j <= 3; j++) {
                on += byPower[i - 1] * byPower[j - 1] * (moments[i + j] - moments[i] * moments[j]);
            }
        }
        return duty * Math.max(on, 0) + (1 - duty) * (g1 * g1 + g2 * g2 + g3 * g3);
    }

    /** The change of a carrier's t for a relative error of the background. */
    private static double baselineSlope(double duty, double snr) {
        return (1 / duty + 1) / snr;
    }

    private static double square(double x) {
        return x * x;
    }
}
