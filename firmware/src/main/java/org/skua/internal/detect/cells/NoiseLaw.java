package org.skua.internal.detect.cells;

import org.skua.statistics.SpectralKurtosis;
import org.skua.statistics.Thresholds;

/** How one cell of plain noise behaves, in a channel of a given gamma shape. Immutable. */
public final class NoiseLaw {
    /**
     * The relative jitter of a receiver's gain. It is added to every error of power, since no pooling of cells averages
     * it away, and so smaller changes are never taken for a signal.
     */
    public static final double GAIN_JITTER = 0.007;

    /**
     * The least deficit, 1 − SK, that is taken for a carrier. It is that of a carrier at ρ = ¼. Quantisation and gain
     * noise can cause smaller ones.
     */
    public static final double LEAST_DEFICIT = 0.04;

    /** The false-alarm probability of {@link #carrierSk}. */
    static final double CARRIER_PFA = 1e-10;

    public final int m;
    public final double shape;

    /** The relative variance of S1 from counting statistics alone. */
    public final double powerVariance;

    /** The relative standard deviation of S1, gain jitter included. */
    public final double powerSigma;

    public final double skSigma;
    public final Thresholds thresholds;

    /** An SK below this, in a single cell, proves a carrier. */
    public final double carrierSk;

    private final double skFactor;

    NoiseLaw(Setup setup, double shape) {
        this.shape = shape;
        m = setup.accumulationLength();
        powerVariance = 1 / (m * shape);
        powerSigma = Math.sqrt(powerVariance + GAIN_JITTER * GAIN_JITTER);
        skSigma = Math.sqrt(SpectralKurtosis.variance(m, shape));
        skFactor = (m * shape + 1) / (m - 1);
        thresholds = setup.pearsonThresholds()
                ? Thresholds.pearson(m, setup.pfa(), shape)
                : Thresholds.exact(m, setup.pfa(), shape);
        carrierSk = Math.min(Thresholds.exact(m, CARRIER_PFA, shape).lower(), 1 - LEAST_DEFICIT);
    }

    /** SK from the spread M·S2/S1². */
    public double sk(double spread) {
        return skFactor * (spread - 1);
    }

    /** The spread M·S2/S1² that gives an SK. */
    public double spread(double sk) {
        return 1 + sk / skFactor;
    }
}
