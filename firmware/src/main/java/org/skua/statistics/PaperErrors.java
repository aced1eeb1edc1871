package org.skua.statistics;

import org.hipparchus.analysis.polynomials.PolynomialFunction;

/**
 * The paper's own formulas: its variance of SK, and its recipe for the duty cycle and SNR from SK and the apparent SNR
 * η.
 */
final class PaperErrors {
    private PaperErrors() {}

    /** A coherent transient {δ, ρ} is given the variance of the Gaussian one {2δ, ρ/2}, which has the same mean. */
    static double skVariance(TransientModel model, long m, double duty, double snr) {
        double d = duty * 2 / model.peakedness();
        double r = snr * model.peakedness() / 2;
        double[] byPowerOfSnr = {
            1,
            6 * d,
            d * (18 - 3 * d),
            d * (20 + d * (12 - 12 * d)),
            d * (5 + d * (28 - 18 * d)),
            d * d * (10 - 4 * d),
            d * d * d
        };
        return 4 * new PolynomialFunction(byPowerOfSnr).value(r) / (m * Math.pow(1 + d * r, 6));
    }

    static Measurement measure(TransientModel model, double sk, double eta, long m, double gamma) {
        double power2 = square(1 + eta);
        double duty = model.peakedness() * eta * eta / (power2 * (sk - 1) + 2 * eta * eta);
        if (!(eta > 0 && duty > 0 && Double.isFinite(duty))) {
            return Measurement.NONE;
        }
        double snr = eta / duty;
        double skVariance = gamma * gamma * skVariance(model, m, Math.min(duty, 1), snr);
        double etaVariance = switch (model) {
            case GAUSSIAN -> power2 * (3 + sk) / (2.0 * m);
            case COHERENT -> (2 + 4 * eta + eta * eta) / m;
        };
        double dutyVariance = square((1 + eta) * duty * duty / (model.peakedness() * eta * eta * eta))
                * (eta * eta * power2 * skVariance + 4 * square(sk - 1) * etaVariance);
        double snrVariance = snr * snr * (dutyVariance / (duty * duty) + etaVariance / (eta * eta));
        return new Measurement(duty, Math.sqrt(dutyVariance), snr, Math.sqrt(snrVariance));
    }

    private static double square(double x) {
        return x * x;
    }
}
