package org.skua.statistics;

/**
 * The first three moments a₁, a₂ and a₃ of a transient's own power, with the background taken out, in units of the
 * background.
 *
 * <p>For a Gaussian transient with duty cycle δ and SNR ρ, the mean of aₙ is δρⁿ. For a carrier it is δρⁿ divided by a
 * factor that is n! in a complex bin, and tends to 1 as the shape grows. So a₁ and a₂ give δ and ρ once the class is
 * known, and a₁a₃/a₂² tells the class whatever δ and ρ are. The moments are linear in the sums, so those of many cells
 * can be pooled by averaging them.
 *
 * @param a3 NaN where the source gives no S3
 * @param spectra how many independent spectra the moments are a mean of
 * @param backgroundSpectra how many the background is a mean of; infinite where it is known exactly
 */
public record ExcessMoments(double a1, double a2, double a3, double spectra, double shape, double backgroundSpectra) {
    /** A real carrier ripples a little, which raises its ratio by about this much. */
    private static final double RIPPLE = 0.007;

    /**
     * A carrier fills only part of its first and last spectra. That raises its ratio by this much, divided by the
     * number of spectra that it lasts.
     */
    private static final double PART_FILLED = 0.13;

    /**
     * In simulation, the ratio of a short Gaussian burst comes out low by this many σ, divided by the number of spectra
     * that it lasts.
     */
    private static final double FEW_SPECTRA = 17;

    private static final int STEPS = 24;

    public ExcessMoments {
        Require.shape(shape);
    }

    /** From the means of P, P² and P³ in units of the background. */
    public static ExcessMoments of(
            double x1, double x2, double x3, double spectra, double shape, double backgroundSpectra) {
        // Each of these has the mean (1+ρ)ⁿ on Gaussian emission.
        double y2 = x2 / noiseMoment(2, shape);
        double y3 = x3 / noiseMoment(3, shape);
        return new ExcessMoments(x1 - 1, y2 - 2 * x1 + 1, y3 - 3 * y2 + 3 * x1 - 1, spectra, shape, backgroundSpectra);
    }

    /**
     * a₁a₃/a₂², which tends to 1 for a Gaussian transient and to {@link #carrierRatio()} for a carrier. It is NaN with
     * no excess power.
     */
    public double ratio() {
        return a1 > 0 && a2 > 0 ? a1 * a3 / (a2 * a2) : Double.NaN;
    }

    /** The {@link #ratio()} of a carrier: ⅔ in a complex bin, and ¾ for two summed polarisations. */
    public double carrierRatio() {
        return (shape + 1) / (shape + 2);
    }

    /** The share of the spectra in which the transient is on, if it is of this model. Noise can take it past 1. */
    public double duty(TransientModel model) {
        return a1 / snr(model);
    }

    /** How far the ratio lies above a carrier's, in σ. NaN where there is no ratio. */
    public double sigmasAboveCarrier() {
        if (!Double.isFinite(ratio())) {
            return Double.NaN;
        }
        Fitted carrier = fit(TransientModel.COHERENT);
        return (ratio() - carrierRatio())
                / Math.hypot(carrier.ratioSigma(), RIPPLE + PART_FILLED / carrier.spectraOn());
    }

    /**
     * How far the ratio lies below that of Gaussian emission, as the number of σ at which a normal law has the same
     * tail probability. It is 0 if the ratio lies above, and NaN where there is no ratio.
     *
     * <p>On Gaussian emission the ratio scatters widely, but only upward: the nearer a sample comes to a carrier's
     * value, the smaller its σ. So the distance is the integral of 1/σ from the measured ratio up to 1. Near a
     * carrier's value, σ is modelled as growing linearly, as that of a sample variance does. A cubic term then brings
     * it to the first-order σ of Gaussian emission at a ratio of 1.
     */
    public double sigmasBelowGaussian() {
        if (!Double.isFinite(ratio())) {
            return Double.NaN;
        }
        double gap = 1 - carrierRatio();
        double from = Math.max(0, (ratio() - carrierRatio()) / gap);
        if (from >= 1) {
            return 0;
        }
        Fitted gaussian = fit(TransientModel.GAUSSIAN);
        double atCarrier = Math.hypot(fit(TransientModel.COHERENT).ratioSigma(), RIPPLE);
        double linear = gap * Math.sqrt(2 / gaussian.spectraOn());
        double cubic = Math.max(0, gaussian.ratioSigma() - atCarrier - linear);
        double sigmas = 0;
        for (int step = 0; step < STEPS; step++) {
            // The steps are shortest near a carrier's value, where σ changes fastest.
            double x = (step + 0.5) / STEPS;
            double u = from + (1 - from) * x * x;
            sigmas += gap * (1 - from) * 2 * x / STEPS / (atCarrier + u * (linear + cubic * u * u));
        }
        return Math.max(0, sigmas - FEW_SPECTRA / gaussian.spectraOn());
    }

    /**
     * The duty cycle and SNR of a transient of one model. Their errors include the error of the background and the
     * correlation of S1 with S2, and do not need the paper's simulated correction factor γ.
     */
    public Measurement measure(TransientModel model) {
        double snr = snr(model);
        double duty = duty(model);
        if (!(a1 > 0 && snr > 0 && Double.isFinite(snr) && Double.isFinite(duty))) {
            return Measurement.NONE;
        }
        Fitted nearest = fit(model);
        // For Gaussian emission that is on for few spectra, the measured duty cycle has long tails, so its first-order
        // σ covers more than 68 % of cases. This factor, from 0.8 to 1, narrows it. It is fitted to simulations at M
        // from 32 to 500 and SNR from 2 to 50.
        double narrowing = model == TransientModel.GAUSSIAN ? 1 - 9 / (nearest.spectraOn() * shape + 45) : 1;
        return new Measurement(
                duty, duty * nearest.relativeError(2, -1, 0, narrowing), snr, snr * nearest.relativeError(-1, 1, 0, 1));
    }

    private double snr(TransientModel model) {
        return a2 / a1 * (model == TransientModel.GAUSSIAN ? 1 : noiseMoment(2, shape));
    }

    private Fitted fit(TransientModel model) {
        return new Fitted(this, model, Math.min(duty(model), 1), Math.max(snr(model), a1));
    }

    /** E[Pⁿ] on noise: n! in a complex bin. */
    private static double noiseMoment(int n, double shape) {
        return n == 1 ? 1 : (1 + (n - 1) / shape) * noiseMoment(n - 1, shape);
    }

    /**
     * The possible transient that is nearest to the measured moments: its duty cycle is at most 1. Errors are
     * propagated around it.
     */
    private record Fitted(ExcessMoments seen, TransientModel model, double duty, double snr) {
        /**
         * Row n − 1 holds the coefficients of P, P² and P³ in aₙ, once each power of P is divided by its moment on
         * noise.
         */
        private static final int[][] BINOMIALS = {{1, 0, 0}, {-2, 1, 0}, {3, -3, 1}};

        double spectraOn() {
            return duty * seen.spectra;
        }

        double ratioSigma() {
            return mean(1) * mean(3) / (mean(2) * mean(2)) * relativeError(1, -2, 1, 1);
        }

        /**
         * The relative error of a₁ⁱ·a₂ʲ·a₃ᵏ, to first order. {@code scale} multiplies the part that comes from the
         * transient's own cells, but not the part from the background.
         */
        double relativeError(int i, int j, int k, double scale) {
            double[] slopes = {i / mean(1), j / mean(2), k / mean(3)};
            double[] byPower = new double[slopes.length];
            double perBackground = 0;
            for (int n = 1; n <= slopes.length; n++) {
                for (int power = 1; power <= n; power++) {
                    byPower[power - 1] += slopes[n - 1] * BINOMIALS[n - 1][power - 1] / noiseMoment(power, seen.shape);
                }
                perBackground += slopes[n - 1] * n * (mean(n) + (n == 1 ? 1 : mean(n - 1)));
            }
            double ofCells = (duty * variance(byPower, snr) + (1 - duty) * variance(byPower, 0)) / seen.spectra;
            double ofBackground = perBackground * perBackground / (seen.backgroundSpectra * seen.shape);
            return Math.sqrt(scale * scale * ofCells + ofBackground);
        }

        private double mean(int n) {
            return duty * Math.pow(snr, n) / (model == TransientModel.GAUSSIAN ? 1 : noiseMoment(n, seen.shape));
        }

        /**
         * The variance of a cubic in P, over spectra that all have the given SNR. The cubic is expanded about the mean
         * of P, because for a strong carrier the raw moments would cancel and leave only rounding error.
         */
        private double variance(double[] byPower, double atSnr) {
            double[] k = model.cumulants(6, atSnr, seen.shape);
            double linear = byPower[0] + k[1] * (2 * byPower[1] + 3 * byPower[2] * k[1]);
            double square = byPower[1] + 3 * byPower[2] * k[1];
            double cube = byPower[2];
            double fourth = k[4] + 3 * k[2] * k[2];
            double fifth = k[5] + 10 * k[3] * k[2];
            double sixth = k[6] + 15 * k[4] * k[2] + 10 * k[3] * k[3] + 15 * k[2] * k[2] * k[2];
            return linear * linear * k[2]
                    + square * square * (fourth - k[2] * k[2])
                    + cube * cube * (sixth - k[3] * k[3])
                    + 2 * (linear * square * k[3] + linear * cube * fourth + square * cube * (fifth - k[2] * k[3]));
        }
    }
}
