package org.skua.internal.detect.cells;

import org.skua.statistics.SpectralKurtosis;
import org.skua.statistics.Thresholds;

/** How one cell of plain noise behaves, in a channel of a given gamma shape. Immutable. */
public final class NoiseLaw {
    /**
     * No receiver's gain is steadier than this, however many cells are pooled: smaller changes of power are not news.
     */
    public static final double GAIN_JITTER = 0.007;

    /** Quantisation and gain noise move SK too. A deficit of less than this, which is ρ = ¼, is no carrier. */
    public static final double LEAST_DEFICIT = 0.04;

    /** The chance that noise gives an SK so low that the cell alone proves a carrier. */
    static final double CARRIER_PFA = 1e-10;

    public final int m;
    public final double shape;

    /** The relative variance of S1 from counting statistics alone. */
    public final double powerVariance;

    /** The relative scatter of S1, gain jitter included. */
    public final double powerSigma;

    public final double skSigma;
    public final Thresholds thresholds;

    /** One cell with an SK below this holds a carrier. */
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
