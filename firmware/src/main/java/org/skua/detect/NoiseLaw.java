package org.skua.detect;

import org.skua.statistics.SpectralKurtosis;
import org.skua.statistics.Thresholds;

/** How one cell of plain noise behaves, in a channel of a given gamma shape. Immutable. */
final class NoiseLaw {
    /** No receiver's gain is steadier than this, however long the cells: smaller changes of power are not news. */
    private static final double GAIN_JITTER = 0.007;

    /** The chance that noise gives an SK so low that one cell alone proves a carrier. */
    private static final double CARRIER_PFA = 1e-7;

    final int m;
    final double shape;

    /** The relative variance of S1 from counting statistics alone. */
    final double powerVariance;

    /** The relative scatter of S1, gain jitter included. */
    final double powerSigma;

    final double skSigma;
    final Thresholds thresholds;
    final double carrierSk;

    private final double skFactor;

    NoiseLaw(DetectorConfig.Values config, double shape) {
        this.shape = shape;
        m = config.accumulationLength();
        powerVariance = 1 / (m * shape);
        powerSigma = Math.sqrt(windowVariance(1));
        skSigma = Math.sqrt(SpectralKurtosis.variance(m, shape));
        skFactor = (m * shape + 1) / (m - 1);
        thresholds = switch (config.thresholdMethod()) {
            case EXACT -> Thresholds.exact(m, config.pfa(), shape);
            case PEARSON -> Thresholds.pearson(m, config.pfa(), shape);
        };
        carrierSk = Math.min(Thresholds.exact(m, CARRIER_PFA, shape).lower(), 1 - Standing.LEAST_DEFICIT);
    }

    /** The relative variance of the mean power of so many cells. */
    double windowVariance(int cells) {
        return powerVariance / cells + GAIN_JITTER * GAIN_JITTER;
    }

    /** Roughly how far below that of noise an SK lies, as a normal deviate. */
    double sigmasBelow(double sk) {
        return -Math.log(Math.max(sk, 1e-3)) / skSigma;
    }

    /** SK from the spread M·S2/S1². */
    double sk(double spread) {
        return skFactor * (spread - 1);
    }

    /** The spread M·S2/S1² that gives an SK. */
    double spread(double sk) {
        return 1 + sk / skFactor;
    }
}
