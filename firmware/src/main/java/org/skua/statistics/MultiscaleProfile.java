package org.skua.statistics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * A run of consecutive cells of one channel, seen as one accumulation that grows: point k sums cells 0 to k. A cell
 * whose sums cannot be used keeps its place in time, and adds nothing.
 */
public final class MultiscaleProfile {
    /**
     * The transient of one model that explains a profile best.
     *
     * @param chiSquare summed over the power and the SK of each cell, so about twice the number of cells if the model
     *     is right
     * @param logLikelihood known only up to a constant. Its difference between the two models is the evidence for one
     *     of them. That means little for a transient that fills no cell, or where neither model fits
     */
    public record Fit(Transient best, double chiSquare, double logLikelihood) {}

    private final long m;
    private final double[] s1;
    private final double[] s2;
    private final double[] runningS1;
    private final double[] runningS2;
    private final long[] runningSpectra;

    private MultiscaleProfile(double[] s1, double[] s2, long m) {
        this.m = m;
        this.s1 = s1;
        this.s2 = s2;
        runningS1 = new double[s1.length];
        runningS2 = new double[s1.length];
        runningSpectra = new long[s1.length];
        for (int k = 0; k < s1.length; k++) {
            if (isUsable(k)) {
                runningS1[k] = s1[k];
                runningS2[k] = s2[k];
                runningSpectra[k] = m;
            }
        }
        Arrays.parallelPrefix(runningS1, Double::sum);
        Arrays.parallelPrefix(runningS2, Double::sum);
        Arrays.parallelPrefix(runningSpectra, Long::sum);
    }

    /** From the sums of each cell of M spectra, which are copied. */
    public static MultiscaleProfile of(double[] s1, double[] s2, long m) {
        Require.length(m);
        Require.that(s1.length >= 1, "a profile needs at least 1 cell", s1.length);
        Require.that(s2.length == s1.length, "S2 must have as many cells as S1, " + s1.length, s2.length);
        return new MultiscaleProfile(s1.clone(), s2.clone(), m);
    }

    /** The count of cells, and so of points. */
    public int size() {
        return s1.length;
    }

    /** The length of the accumulation at a point. */
    public long spectra(int point) {
        return (point + 1) * m;
    }

    /** The mean of P up to a point; NaN before the first usable cell. */
    public double power(int point) {
        return runningS1[point] / runningSpectra[point];
    }

    /** SK up to a point; NaN before the first usable cell. */
    public double sk(int point) {
        return SpectralKurtosis.estimate(runningS1[point], runningS2[point], Math.max(m, runningSpectra[point]));
    }

    /**
     * The most likely start, duration and SNR under one model; empty where no cell has more power than the
     * background. The points of a profile are correlated, so the fit is to the steps between them, which are not. A
     * run of a thousand cells takes a fraction of a second.
     */
    public Optional<Fit> fit(TransientModel model, Background background) {
        double[] power = IntStream.range(0, size())
                .mapToDouble(k -> isUsable(k) ? s1[k] / m / background.power() : Double.NaN)
                .toArray();
        double[] sk = IntStream.range(0, size())
                .mapToDouble(k -> SpectralKurtosis.estimate(s1[k], s2[k], m))
                .toArray();
        return new ProfileFitter(model, power, sk, m).fit();
    }

    /**
     * The paper's verdict from S1 and SK together, for a transient longer than a cell. A cell counts as filled by the
     * transient if it and both its neighbours have excess power. Over the filled cells, an SK below the thresholds
     * means coherent. An SK within them, yet above what a carrier of that power would give, means Gaussian.
     *
     * @param pfa the probability of error allowed in each of these tests, from 1e-15
     * @return empty where no cell is filled, or the filled ones do not tell
     */
    public Optional<TransientModel> verdict(Background background, double pfa) {
        Require.pfa(pfa);
        Require.that(pfa >= 1e-15, "pfa must be at least 1e-15", pfa);
        double z = -new NormalDistribution().inverseCumulativeProbability(pfa);
        // The cube root of a gamma variate is nearly normal.
        double limit = m * background.power() * Math.pow(1 + z * Math.sqrt(1.0 / m + 1 / background.spectra()) / 3, 3);
        FilledCells filled = new FilledCells(m, 1, 1);
        for (int cell = 1; cell < size() - 1; cell++) {
            if (IntStream.rangeClosed(cell - 1, cell + 1).allMatch(near -> isUsable(near) && s1[near] > limit)) {
                filled.add(SpectralKurtosis.estimate(s1[cell], s2[cell], m), s1[cell] / m / background.power() - 1);
            }
        }
        double aboveNoise = filled.sigmasAboveNoise();
        if (aboveNoise < -z) {
            return Optional.of(TransientModel.COHERENT);
        }
        return aboveNoise <= z && filled.sigmasAboveCarrier() > z
                ? Optional.of(TransientModel.GAUSSIAN)
                : Optional.empty();
    }

    private boolean isUsable(int cell) {
        return !Double.isNaN(SpectralKurtosis.estimate(s1[cell], s2[cell], m));
    }
}
