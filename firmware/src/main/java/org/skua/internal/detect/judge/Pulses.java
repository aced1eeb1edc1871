package org.skua.internal.detect.judge;

import org.skua.internal.detect.cells.NoiseLaw;

/**
 * For how many spectra of a cell an event is on: n = M·a₁²/a₂, which is 2 for one impulse, and one more than the
 * spectra of a short noise-like burst. The cells in which the power is pulsed are kept apart from the others, so that a
 * few sparks on top of a long burst do not make it a spark. An accumulator.
 */
public final class Pulses {
    /** A cell is pulsed if it is on for less than this share of it. */
    private static final double PULSED_DUTY = 0.35;

    /** And if its a₂ is more than that duty cycle allows by so many σ. */
    private static final double PULSED_SIGMAS = 5;

    private final NoiseLaw law;

    /** Sums over the cells that are not pulsed, and over those that are. */
    private final Sums even = new Sums();

    private final Sums pulsed = new Sums();

    private static final class Sums {
        double weights;
        double squaredExcess;
        double second;
        double noiseVariance;

        void addAll(Sums other) {
            weights += other.weights;
            squaredExcess += other.squaredExcess;
            second += other.second;
            noiseVariance += other.noiseVariance;
        }
    }

    Pulses(NoiseLaw law) {
        this.law = law;
    }

    /** a₂ of a cell, from its excess and the mean of P² in units of the background. */
    public static double secondMoment(double excess, double square, NoiseLaw law) {
        return square / (1 + 1 / law.shape) - 2 * excess - 1;
    }

    /** Adds a cell, and says whether it is pulsed. */
    public boolean add(double excess, double square) {
        double second = secondMoment(excess, square, law);
        if (Double.isNaN(second)) {
            return false;
        }
        double power = (1 + excess) * (1 + excess);
        // The variance of a₂ − a₁² on steady noise of this power.
        double variance = power * power * 2 / (law.m * law.shape * (law.shape + 1));
        double surplus = second - excess * excess / PULSED_DUTY;
        boolean isPulsed = surplus > 0 && surplus * surplus > PULSED_SIGMAS * PULSED_SIGMAS * variance;
        Sums sums = isPulsed ? pulsed : even;
        sums.weights += excess * excess / power;
        // The background adds to the square of any measured excess.
        sums.squaredExcess += excess * excess - law.powerVariance;
        sums.second += second;
        sums.noiseVariance += 2 * power / (law.m * law.shape * (law.shape + 1));
        return isPulsed;
    }

    void addAll(Pulses other) {
        even.addAll(other.even);
        pulsed.addAll(other.pulsed);
    }

    public boolean anyPulsed() {
        return pulsed.weights > 0 || arePulsed();
    }

    /** Whether most of its bright cells are pulsed, each by itself or all of them together. */
    boolean arePulsed() {
        return pulsed.weights > even.weights || sigmasShorter(even, PULSED_DUTY * law.m) > PULSED_SIGMAS;
    }

    /** How far the spectra that it is on in a cell lie below some count, in σ of the noise; NaN with no cell. */
    double sigmasShorterThan(double spectra) {
        Sums sums = new Sums();
        sums.addAll(even);
        if (arePulsed()) {
            sums.addAll(pulsed);
        }
        return sigmasShorter(sums, spectra);
    }

    private double sigmasShorter(Sums sums, double spectra) {
        return (sums.second - law.m * sums.squaredExcess / spectra) / Math.sqrt(sums.noiseVariance);
    }
}
