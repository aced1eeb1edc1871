package org.skua.statistics;

import java.util.Optional;
import org.skua.statistics.MultiscaleProfile.Fit;

/**
 * Finds the transient that makes a run of cells most likely. Its start and end are searched for; its SNR then follows
 * from the excess power of the cells between them. Times are in cells.
 */
final class ProfileFitter {
    /** Each round moves both edges by up to this many steps in either direction, and then halves the step. */
    private static final int REACH = 4;

    private static final double FIRST_STEP_CELLS = 0.375;
    private static final int ROUNDS = 12;

    /**
     * The relative scatter that is added to the power and SK of a transient, since no real one is steadier. Without it,
     * a strong carrier would fit only if its edges were exactly right.
     */
    private static final double SLACK = 0.02;

    private final TransientModel model;
    private final double[] power;
    private final double[] sk;
    private final long m;

    /** Power is in units of the background's. Both it and SK are NaN in a cell that cannot be used. */
    ProfileFitter(TransientModel model, double[] power, double[] sk, long m) {
        this.model = model;
        this.power = power;
        this.sk = sk;
        this.m = m;
    }

    Optional<Fit> fit() {
        Optional<Fit> best = brightestRun();
        for (int round = 0; round < ROUNDS && best.isPresent(); round++) {
            best = Optional.of(bestNear(best.get(), Math.scalb(FIRST_STEP_CELLS, -round)));
        }
        return best;
    }

    /** The first guess: the whole cells whose excess power is the most significant. */
    private Optional<Fit> brightestRun() {
        double[] excessBefore = new double[power.length + 1];
        for (int k = 0; k < power.length; k++) {
            excessBefore[k + 1] = excessBefore[k] + (Double.isNaN(power[k]) ? 0 : power[k] - 1);
        }
        int start = 0;
        int end = 0;
        double highest = 0;
        for (int first = 0; first < power.length; first++) {
            for (int last = first + 1; last <= power.length; last++) {
                double excess = excessBefore[last] - excessBefore[first];
                if (excess > 0 && excess * excess > highest * (last - first)) {
                    highest = excess * excess / (last - first);
                    start = first;
                    end = last;
                }
            }
        }
        return between(start, end);
    }

    private Fit bestNear(Fit guess, double step) {
        double start = guess.best().startSpectrum() / m;
        double end = start + guess.best().durationSpectra() / m;
        Fit best = guess;
        for (int i = -REACH; i <= REACH; i++) {
            for (int j = -REACH; j <= REACH; j++) {
                Fit other = between(Math.max(0, start + i * step), Math.min(power.length, end + j * step))
                        .orElse(best);
                best = other.logLikelihood() > best.logLikelihood() ? other : best;
            }
        }
        return best;
    }

    private Optional<Fit> between(double start, double end) {
        double excess = 0;
        double cellsOn = 0;
        for (int k = (int) start; k < end; k++) {
            if (!Double.isNaN(power[k])) {
                excess += power[k] - 1;
                cellsOn += Math.min(end, k + 1) - Math.max(start, k);
            }
        }
        return cellsOn * m >= 1 && excess > 0 && Double.isFinite(excess)
                ? Optional.of(score(new Transient(model, start * m, (end - start) * m, excess / cellsOn)))
                : Optional.empty();
    }

    private Fit score(Transient candidate) {
        double chiSquare = 0;
        double logLikelihood = 0;
        CellLaw law = law(0, candidate.snr());
        for (int k = 0; k < power.length; k++) {
            double duty = candidate.dutyBetween((double) k * m, (k + 1.0) * m);
            law = duty == law.duty() ? law : law(duty, candidate.snr());
            if (!Double.isNaN(power[k])) {
                double distance = law.chiSquare(power[k], sk[k]);
                chiSquare += distance;
                logLikelihood -= (distance + law.logDeterminant()) / 2;
            }
        }
        return new Fit(candidate, chiSquare, logLikelihood);
    }

    private CellLaw law(double duty, double snr) {
        double meanPower = 1 + duty * snr;
        double meanSk = model.meanSk(m, duty, snr);
        double slack = duty > 0 ? SLACK : 0;
        double powerSpread = Math.hypot(Math.sqrt(model.etaVariance(m, duty, snr)) / meanPower, slack);
        double skSpread = Math.hypot(Math.sqrt(model.skVariance(m, duty, snr)) / meanSk, slack);
        double correlation = model.skEtaCovariance(m, duty, snr) / (meanPower * powerSpread * meanSk * skSpread);
        return new CellLaw(duty, meanPower, powerSpread, meanSk, skSpread, correlation);
    }

    /**
     * The law of a cell's power and SK, taken as jointly log-normal because both are skewed. Each spread is a standard
     * deviation divided by its mean.
     */
    private record CellLaw(
            double duty, double power, double powerSpread, double sk, double skSpread, double correlation) {
        /** Keeps the logarithm finite where rounding has left the SK of a pure tone at or below 0. */
        private static final double LEAST_SK = 1e-9;

        double chiSquare(double seenPower, double seenSk) {
            double x = Math.log(seenPower / power) / powerSpread + powerSpread / 2;
            double y = Math.log(Math.max(seenSk, LEAST_SK) / sk) / skSpread + skSpread / 2;
            return (x * x - 2 * correlation * x * y + y * y) / (1 - correlation * correlation);
        }

        double logDeterminant() {
            return Math.log(powerSpread * powerSpread * skSpread * skSpread * (1 - correlation * correlation));
        }
    }
}
