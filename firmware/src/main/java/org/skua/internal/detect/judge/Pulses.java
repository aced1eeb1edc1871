package org.skua.internal.detect.judge;

import org.skua.internal.detect.cells.NoiseLaw;

/**
 * Estimates for how many spectra of a cell an event is on, which tells impulses from longer bursts. The estimate is n =
 * M·a₁²/a₂, where a₁ and a₂ are the first two moments of the event's own power. It gives 2 for a single impulse, and
 * for a short noise-like burst one more than the spectra that it lasts.
 *
 * <p>A cell is "pulsed" if its excess power came in a small part of it, and "even" otherwise. The two kinds are
 * accumulated apart, so that a few sparks on top of a long burst do not make the whole event look like a spark.
 */
public final class Pulses {
    /** A cell can be pulsed only if the event is on for less than this share of it. */
    private static final double PULSED_DUTY = 0.35;

    /** Its a₂ must also be this many σ higher than that duty cycle would give. */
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
        // The square of a measured excess is too high by the variance of the background, so that is taken off.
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

    /**
     * Whether the event as a whole is pulsed. It is if the pulsed cells outweigh the even ones, bright cells counting
     * most, or if the even cells prove to be pulsed once they are pooled.
     */
    boolean arePulsed() {
        return pulsed.weights > even.weights || sigmasShorter(even, PULSED_DUTY * law.m) > PULSED_SIGMAS;
    }

    /**
     * By how many σ the event is on for fewer than the given number of spectra in a cell. It is NaN until a cell has
     * been added.
     */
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
