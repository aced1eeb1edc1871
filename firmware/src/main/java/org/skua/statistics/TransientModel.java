package org.skua.statistics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.hipparchus.analysis.polynomials.PolynomialFunction;

/** The paper's two kinds of transient, over Gaussian noise in complex FFT bins. Powers are in units of the noise's. */
public enum TransientModel {
    /** Noise-like, as natural emission is: P stays exponential, with a higher mean. */
    GAUSSIAN,
    /** A carrier of constant amplitude: P is a non-central chi-square. */
    COHERENT;

    /** The share of a normal law that lies within one σ of its mean. */
    private static final double ONE_SIGMA = 0.6827;

    /** E[Pⁿ] while the transient is on: n!·(1 + ρ)ⁿ, or n!·Lₙ(−ρ) with Laguerre's polynomial. */
    public double moment(int n, double snr) {
        Require.that(n >= 0, "the order of a moment must not be negative", n);
        Require.snr(snr);
        double before = 0;
        double moment = 1;
        for (int k = 0; k < n; k++) {
            double next = switch (this) {
                case GAUSSIAN -> (k + 1) * (1 + snr) * moment;
                case COHERENT -> (2.0 * k + 1 + snr) * moment - (double) k * k * before;
            };
            before = moment;
            moment = next;
        }
        return moment;
    }

    /**
     * The first n cumulants of P while the transient is on, at indices 1 to n, where P has the given gamma shape on
     * noise.
     */
    double[] cumulants(int n, double snr, double shape) {
        double[] cumulants = new double[n + 1];
        double ofNoise = 1;
        double gain = 1;
        for (int k = 1; k <= n; k++) {
            gain = this == GAUSSIAN ? gain * (1 + snr) : 1 + k * snr;
            cumulants[k] = ofNoise * gain;
            ofNoise *= k / shape;
        }
        return cumulants;
    }

    /** One random P while the transient is on. At an SNR of 0, both models give noise. */
    public double drawPower(double snr, RandomGenerator random) {
        Require.snr(snr);
        if (this == GAUSSIAN || snr == 0) {
            return -(1 + snr) * Math.log(1 - random.nextDouble());
        }
        double inPhase = Math.sqrt(2 * snr) + random.nextGaussian();
        double quadrature = random.nextGaussian();
        return (inPhase * inPhase + quadrature * quadrature) / 2;
    }

    /** The mean of SK for a large M. */
    public double meanSk(double duty, double snr) {
        Require.duty(duty);
        Require.snr(snr);
        double contrast = snr / (1 + duty * snr);
        return 1 + (peakedness() - 2 * duty) * duty * contrast * contrast;
    }

    /**
     * The paper's mean of SK for any M, from E[S2] / E[S1²]. It is too high where a few spectra hold most of the power.
     */
    public double meanSk(long m, double duty, double snr) {
        double power = 1 + duty * snr;
        double spread = etaVariance(m, duty, snr) / (power * power);
        return (m + 1.0) / (m - 1) * (meanSk(duty, snr) - spread) / (1 + spread);
    }

    /** The variance of SK, propagated to first order in 1/M from the moments of P. It needs no correction factor. */
    public double skVariance(long m, double duty, double snr) {
        Require.cell(m, duty, snr);
        double d = duty;
        double[] byPowerOfSnr = switch (this) {
            case GAUSSIAN ->
                new double[] {
                    1,
                    6 * d,
                    d * (10 + 5 * d),
                    d * (12 + d * (4 + 4 * d)),
                    d * (5 + d * (4 + 6 * d)),
                    d * d * (2 + 4 * d),
                    d * d * d
                };
            case COHERENT -> new double[] {1, 6 * d, d * (5 + 5 * d), d * (2 + d * (2 + 4 * d)), d * d * (1 + d)};
        };
        return 4 * new PolynomialFunction(byPowerOfSnr).value(snr) / (m * Math.pow(1 + duty * snr, 6));
    }

    /** The variance of the apparent SNR, η = S1 / (M·μ) − 1, over a known background. Its mean is δρ. */
    public double etaVariance(long m, double duty, double snr) {
        Require.cell(m, duty, snr);
        return (1 + duty * snr * (2 + (peakedness() - 1) * snr)) / m;
    }

    /** The covariance of SK and η, to first order in 1/M. */
    public double skEtaCovariance(long m, double duty, double snr) {
        Require.cell(m, duty, snr);
        double factor = switch (this) {
            case GAUSSIAN -> 4 * (1 - duty) * (1 + snr);
            case COHERENT -> 2 * (1 - 2 * duty);
        };
        return factor * duty * snr * snr / (m * Math.pow(1 + duty * snr, 3));
    }

    /** The paper's variance of SK. It is too large, and the paper scales its root by a {@link #simulatedGamma γ}. */
    public double paperSkVariance(long m, double duty, double snr) {
        Require.cell(m, duty, snr);
        return PaperErrors.skVariance(this, m, duty, snr);
    }

    /**
     * Finds the paper's correction factor γ by simulation. Of the simulated values of SK, 68.27 % lie within γ times
     * the paper's σ of the paper's mean.
     */
    public double simulatedGamma(long m, double duty, double snr, int trials, long seed) {
        Require.that(trials >= 1, "γ needs at least 1 trial", trials);
        double mean = meanSk(m, duty, snr);
        long on = Math.round(duty * m);
        RandomGenerator random = new SplittableRandom(seed);
        double[] distances = new double[trials];
        for (int trial = 0; trial < trials; trial++) {
            double s1 = 0;
            double s2 = 0;
            for (long i = 0; i < m; i++) {
                double power = drawPower(i < on ? snr : 0, random);
                s1 += power;
                s2 += power * power;
            }
            distances[trial] = Math.abs(SpectralKurtosis.estimate(s1, s2, m) - mean);
        }
        Arrays.sort(distances);
        return distances[(int) (ONE_SIGMA * trials)] / Math.sqrt(paperSkVariance(m, duty, snr));
    }

    /**
     * The duty cycle and SNR of a transient of this kind, from the one cell that holds it. Their errors include the
     * error of the background and the correlation of S1 with S2, and need no correction factor γ.
     */
    public Measurement measure(double s1, double s2, long m, Background background) {
        return SpectralKurtosis.excess(s1, s2, Double.NaN, m, background).measure(this);
    }

    /**
     * The duty cycle and SNR by the paper's recipe, which takes the S1 of the cell before as the background. A misprint
     * in the paper's variance of η is corrected.
     */
    public Measurement measureAsPaper(double s1, double s2, long m, double previousS1, double gamma) {
        Require.that(gamma > 0 && Double.isFinite(gamma), "γ must be finite and positive", gamma);
        return PaperErrors.measure(this, SpectralKurtosis.estimate(s1, s2, m), s1 / previousS1 - 1, m, gamma);
    }

    /** The transient's own E[P²] / E[P]², which is all that sets the two models apart in S1 and S2. */
    double peakedness() {
        return this == GAUSSIAN ? 2 : 1;
    }
}
