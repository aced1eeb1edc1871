package org.skua.statistics;

/**
 * The paper's joint test of S1 and SK, pooled over the cells that a transient fills, which are those in which it is on
 * for all M spectra. Such a cell has an SK of 1 if the transient is noise, and of 1 − d if it is a carrier, where the
 * deficit d = (ρ/(1+ρ))² follows from the cell's power. Each SK is weighted by its own d, so the transient may rise and
 * fade, and may be brighter in some channels than in others.
 *
 * <p>Each distance is the number of σ at which a normal law has the same tail probability, and is NaN until a cell has
 * been added. This is an accumulator: one thread at a time may call it.
 */
public final class FilledCells {
    /**
     * The SK of real noise may differ from 1 by this much, and that of a real carrier from its ideal value. No number
     * of cells averages this away.
     */
    private static final double SK_TOLERANCE = 0.005;

    private final long m;
    private final double shape;
    private final double dependence;
    private double weights;
    private double squaredWeights;
    private double weightedSk;

    /**
     * Starts with no cells.
     *
     * @param dependence how many of the cells are worth one independent cell: 1, or more where they are adjacent
     *     channels of a windowed FFT
     */
    public FilledCells(long m, double shape, double dependence) {
        Require.length(m);
        Require.shape(shape);
        Require.that(dependence >= 1, "the dependence must be at least 1", dependence);
        this.m = m;
        this.shape = shape;
        this.dependence = dependence;
    }

    /** Adds a cell, unless its SK is NaN or it has no excess power. */
    public void add(double sk, double snr) {
        if (snr > 0 && !Double.isNaN(sk)) {
            double share = snr / (1 + snr);
            double weight = share * share;
            weights += weight;
            squaredWeights += weight * weight;
            weightedSk += weight * sk;
        }
    }

    /** Adds all the cells of another pool. */
    public void addAll(FilledCells other) {
        weights += other.weights;
        squaredWeights += other.squaredWeights;
        weightedSk += other.weightedSk;
    }

    /** The weighted mean of SK. */
    public double sk() {
        return weightedSk / weights;
    }

    /** What {@link #sk()} would be if the transient were a carrier. */
    public double carrierSk() {
        return 1 - squaredWeights / weights;
    }

    /** How many σ SK lies above that of noise. A clearly negative value cannot come from any Gaussian signal. */
    public double sigmasAboveNoise() {
        double cells = independentCells();
        double sk = sk();
        double sigma = Math.sqrt(SpectralKurtosis.variance(m, shape) / cells + SK_TOLERANCE * SK_TOLERANCE);
        double rough = Math.log(Math.max(sk, SK_TOLERANCE)) / sigma + sigma / 2;
        if (!(rough < -LowerTail.NEAR_SIGMAS / 2)) {
            return rough;
        }
        // The exact law is for one accumulation, so the cells are treated as one with as many degrees of freedom. That
        // errs on the safe side, since it scatters a little more than the mean of the cells does.
        long spectra = Math.round(cells * (m - 1)) + 1;
        return -LowerTail.of(spectra, shape).sigmasBelow(Math.max(sk, 0) + SK_TOLERANCE);
    }

    /** How far SK lies above that of a steady carrier of the same power. */
    public double sigmasAboveCarrier() {
        if (!(weights > 0)) {
            return Double.NaN;
        }
        double expected = Math.max(carrierSk(), SK_TOLERANCE);
        double share = Math.sqrt(1 - expected);
        double ofOneBin = TransientModel.COHERENT.skVariance(m, 1, share / (1 - share)) / (expected * expected);
        // Of the relative variance, 2/M is that of any sample variance. The rest falls with the shape.
        double ofCell = 2.0 / (m - 1) + (ofOneBin - 2.0 / m) / shape;
        double sigma = Math.hypot(Math.sqrt(ofCell / independentCells()), SK_TOLERANCE / expected);
        return Math.log(Math.max(sk(), SK_TOLERANCE) / expected) / sigma + sigma / 2;
    }

    private double independentCells() {
        return Math.max(1, weights * weights / squaredWeights / dependence);
    }
}
