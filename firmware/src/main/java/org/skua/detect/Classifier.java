package org.skua.detect;

/** Turns the evidence on a burst into a class. A class is given only when the other one is ruled out. */
final class Classifier {
    /** SK this far below that of noise is a carrier: no noise-like signal, however it varies, lowers SK. */
    private static final double CARRIER_SIGMAS = 3.7;

    /** S3 must be this far from noise to call a carrier what SK takes for steady noise. */
    private static final double OVERRULING_SIGMAS = 4.5;

    /** A model fits while SK is within this of it, and is ruled out beyond. */
    static final double FIT_SIGMAS = 3.5;

    /** S3 rules a model out at this distance if the other one fits. */
    private static final double THIRD_MOMENT_SIGMAS = 2.8;

    /** One cell this far from noise by S3 is enough to withhold the verdict that it is noise. */
    private static final double SMOOTH_SIGMAS = 2.9;

    /** A burst that is still on may be the foot of a rising carrier, until it has lasted this long. */
    private static final int YOUNG_CELLS = 8;

    /** An SK this far below that of noise is enough to go on believing in a carrier. */
    private static final double HINT_SIGMAS = 1.5;

    private Classifier() {}

    /** Judges a burst by the SK of its filled cells, which may be pooled with that of its neighbours. */
    static Verdict judge(Burst burst, SkEvidence sk) {
        double fromNoise = sk.isEmpty() ? Double.NaN : sk.fromNoise();
        if (fromNoise < -CARRIER_SIGMAS) {
            return new Verdict(EventClass.COHERENT, -fromNoise);
        }
        Verdict byOneCell = lowestCell(burst);
        if (byOneCell.isResolved()) {
            return byOneCell;
        }
        ThirdMoment third = ThirdMoment.of(burst, burst.first, burst.last);
        if (third.belowGaussian() > (fromNoise < FIT_SIGMAS ? OVERRULING_SIGMAS : CARRIER_SIGMAS)) {
            return new Verdict(EventClass.COHERENT, third.belowGaussian());
        }
        if (fromNoise < FIT_SIGMAS) {
            double fromCarrier = sk.fromCarrier();
            if (fromCarrier > FIT_SIGMAS && fromNoise > -FIT_SIGMAS) {
                return new Verdict(EventClass.GAUSSIAN, fromCarrier);
            }
            return Verdict.NONE;
        }
        return intermittent(burst, third);
    }

    /** Whether a burst is coherent, and its last quarter still gives some sign of being more than steady noise. */
    static boolean isStillCarrier(Burst burst) {
        if (burst.verdict().eventClass() != EventClass.COHERENT) {
            return false;
        }
        long first = burst.last - burst.cells() / 4;
        double fromNoise =
                SkEvidence.of(burst, first, burst.last, burst.excess()).fromNoise();
        return fromNoise < -HINT_SIGMAS
                || fromNoise > FIT_SIGMAS
                || ThirdMoment.of(burst, first, burst.last).belowGaussian() > THIRD_MOMENT_SIGMAS;
    }

    /** One cell that a carrier fills is proof, whatever the others hold. */
    private static Verdict lowestCell(Burst burst) {
        NoiseLaw law = burst.law;
        double lowest = Double.POSITIVE_INFINITY;
        for (long cell = burst.first; cell <= burst.last; cell++) {
            double spread = burst.trace.spread(cell);
            lowest = spread < lowest ? spread : lowest;
        }
        double sk = law.sk(lowest);
        return sk < law.carrierSk ? new Verdict(EventClass.COHERENT, law.sigmasBelow(sk)) : Verdict.NONE;
    }

    /** A burst that fills no cell has a twin of the other class with the same S1 and S2; only S3 parts them. */
    private static Verdict intermittent(Burst burst, ThirdMoment third) {
        boolean notGaussian = third.belowGaussian() > THIRD_MOMENT_SIGMAS;
        boolean notCarrier = third.aboveCarrier() > THIRD_MOMENT_SIGMAS;
        if (notGaussian && !notCarrier) {
            return new Verdict(EventClass.COHERENT, third.belowGaussian());
        }
        boolean rising = burst.open && burst.last == burst.sky.history().newest() && burst.cells() < YOUNG_CELLS;
        if (third.aboveCarrier() < FIT_SIGMAS || notGaussian || !third.fitsGaussian() || rising) {
            return Verdict.NONE;
        }
        // A carrier that swells and fades looks like noise over many cells, but less so within one.
        long brightest = burst.shape().brightest;
        boolean smooth = ThirdMoment.of(burst, brightest, brightest).belowGaussian() > SMOOTH_SIGMAS;
        return smooth ? Verdict.NONE : new Verdict(EventClass.GAUSSIAN, third.aboveCarrier());
    }
}
