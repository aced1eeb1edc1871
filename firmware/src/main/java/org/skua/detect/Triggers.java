package org.skua.detect;

import org.hipparchus.special.Erf;
import org.skua.statistics.Thresholds;

/**
 * The thresholds that open a track, for one noise law, with the false-event budget shared among all of them.
 *
 * <p>Scale k is a window of 2^k cells, tested each time it has moved by half its length. Power gets half the budget, low
 * SK three tenths and high SK the rest; the scales of one kind share equally. The tests overlap, so the true rate is
 * below the sum. Immutable.
 */
final class Triggers {
    /** Power is sought in up to 32 cells; over longer windows a burst cannot be told from drift. */
    static final int POWER_SCALES = 6;

    /** A carrier's low SK does not drift, and is sought in up to 256 cells. */
    static final int SCALES = 9;

    /** One cell with an SK above this holds an impulse. */
    final double impulseSk;

    private final NoiseLaw law;
    private final double[] powerSigmas = new double[POWER_SCALES];
    private final double[] lowSpread = new double[SCALES];

    Triggers(NoiseLaw law, double falseEventRate) {
        this.law = law;
        impulseSk = Math.max(
                Thresholds.exact(law.m, 0.2 * falseEventRate, law.shape).upper(), 1 + Standing.LEAST_SURPLUS);
        for (int scale = 0; scale < SCALES; scale++) {
            if (scale < POWER_SCALES) {
                double pfa = 0.5 * falseEventRate / POWER_SCALES * stride(scale);
                powerSigmas[scale] = Math.sqrt(2) * Erf.erfcInv(2 * pfa);
            }
            long spectra = (long) law.m << scale;
            double pfa = 0.3 * falseEventRate / SCALES * stride(scale);
            double sk = Math.min(Thresholds.exact(spectra, pfa, law.shape).lower(), 1 - Standing.LEAST_DEFICIT);
            lowSpread[scale] = 1 + sk * (spectra - 1) / (spectra * law.shape + 1);
        }
    }

    /** The cells from one test of a scale to the next. */
    static int stride(int scale) {
        return Math.max(1, (1 << scale) / 2);
    }

    /** A window whose mean x2 over its squared mean x1 is below this holds a carrier. */
    double lowSpread(int scale) {
        return lowSpread[scale];
    }

    /** The mean power past which {@link #powerSign} can be other than 0: its threshold for a perfect background. */
    double powerBound(int scale, int sign) {
        double ninth = law.windowVariance(1 << scale) / 9;
        double root = 1 - ninth + sign * powerSigmas[scale] * Math.sqrt(ninth);
        return root * root * root;
    }

    /**
     * 1 if a window's mean power is significantly above the background, -1 if below, else 0. Their ratio follows an F
     * law, here in Paulson's cube-root form.
     */
    int powerSign(int scale, double power, double baselineVariance) {
        if (scale >= POWER_SCALES) {
            return 0;
        }
        double window = law.windowVariance(1 << scale) / 9;
        double baseline = law.powerVariance * baselineVariance / 9;
        double root = Math.cbrt(power);
        double sigmas = ((1 - baseline) * root - (1 - window)) / Math.sqrt(window + root * root * baseline);
        return Math.abs(sigmas) > powerSigmas[scale] ? (int) Math.signum(sigmas) : 0;
    }
}
