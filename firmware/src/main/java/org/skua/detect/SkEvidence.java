package org.skua.detect;

/**
 * The joint S1 and SK test. A cell that is filled with excess η has an SK of 1 if the excess is noise, and of 1 - d,
 * with d = (η/(1+η))², if it is a carrier. Each cell's SK is weighted by its own d, so a burst may rise and fade.
 *
 * @param weights Σd
 * @param deviation Σd(SK - 1)
 * @param deficit what {@code -deviation} would be for a steady carrier
 * @param noiseVariance the variance of {@code deviation} for noise
 * @param carrierVariance its variance for a steady carrier
 */
record SkEvidence(double weights, double deviation, double deficit, double noiseVariance, double carrierVariance) {
    /** Below this many sigmas the power of one cell is too rough a weight, and the burst's level takes its place. */
    private static final double ROUGH_SIGMAS = 10;

    /** Real noise has an SK within this of 1, and real carriers wander as much; no count of cells averages it away. */
    private static final double SK_TOLERANCE = 0.005;

    static SkEvidence of(Burst burst, long first, long last, double level) {
        NoiseLaw law = burst.law;
        double rough = ROUGH_SIGMAS * law.powerSigma;
        double cellVariance = law.skSigma * law.skSigma;
        double weights = 0;
        double deviation = 0;
        double deficit = 0;
        double noise = 0;
        double carrier = 0;
        for (long cell = first; cell <= last; cell++) {
            double sk = law.sk(burst.trace.spread(cell));
            if (Double.isNaN(sk)) {
                continue;
            }
            double excess = burst.trace.excess(cell);
            double weighed = excess > rough || level > rough ? Math.max(excess, 0) : level;
            double share = weighed / (1 + weighed);
            double weight = share * share;
            weights += weight;
            deviation += weight * (sk - 1);
            deficit += weight * weight;
            noise += weight * weight * cellVariance;
            carrier += weight * weight * cellVariance * carrierScatter(share);
        }
        return new SkEvidence(weights, deviation, deficit, noise, carrier);
    }

    /** The variance of SK under a steady carrier that has a share of the power, over its variance on noise. */
    static double carrierScatter(double share) {
        double rest = 1 - share;
        // (1 + 6ρ + 10ρ² + 8ρ³ + 2ρ⁴)/(1 + ρ)⁶, with ρ = share/rest.
        double r2 = rest * rest;
        double s2 = share * share;
        return r2 * (r2 * r2 + 6 * share * r2 * rest + 10 * s2 * r2 + 8 * s2 * share * rest + 2 * s2 * s2);
    }

    SkEvidence plus(SkEvidence other) {
        return new SkEvidence(
                weights + other.weights,
                deviation + other.deviation,
                deficit + other.deficit,
                noiseVariance + other.noiseVariance,
                carrierVariance + other.carrierVariance);
    }

    /** The same sums from cells that are not independent. */
    SkEvidence inflated(double factor) {
        return new SkEvidence(weights, deviation, deficit, noiseVariance * factor, carrierVariance * factor);
    }

    boolean isEmpty() {
        return !(weights > 0);
    }

    /** How far SK lies from that of noise, in sigmas; on a log scale, where its law is nearly normal. */
    double fromNoise() {
        return distance(1, noiseVariance);
    }

    /** How far SK lies from that of a steady carrier. */
    double fromCarrier() {
        return distance(1 - deficit / weights, carrierVariance);
    }

    private double distance(double expected, double variance) {
        double sk = 1 + deviation / weights;
        double floor = Math.max(expected, SK_TOLERANCE);
        double sigma = Math.sqrt(variance / (weights * weights) + SK_TOLERANCE * SK_TOLERANCE) / floor;
        return Math.log(Math.max(sk, SK_TOLERANCE) / floor) / sigma + sigma / 2;
    }
}
