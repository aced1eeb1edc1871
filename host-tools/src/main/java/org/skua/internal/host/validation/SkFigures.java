package org.skua.internal.host.validation;

import static org.skua.statistics.TransientModel.GAUSSIAN;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.skua.statistics.Thresholds;
import org.skua.statistics.TransientModel;

/** The paper's figures 1, 2, 4 and 5: SK against the duty cycle. */
final class SkFigures {
    private static final int DOTS_PER_STEP = 40;

    /** The paper simulated this many cells for each duty cycle. */
    private static final int PAPER_TRIALS = 1000;

    private static final String BIAS = "largest bias of the expected SK, %";

    private SkFigures() {}

    static Figure simulated(int number, Sweep brief, Sweep lengthy) {
        Spread briefSpread = Spread.of(brief);
        Spread lengthySpread = Spread.of(lengthy);
        List<Check> checks = new ArrayList<>();
        if (brief.model == GAUSSIAN) {
            checks.addAll(briefSpread.gaussianChecks("0.7013", "15.3", "26.9"));
            checks.add(briefSpread.differingBias("11.0"));
            checks.add(briefSpread.differingScatter("56.6"));
            checks.addAll(lengthySpread.gaussianChecks("0.8093", "22.2", "31.5"));
            checks.add(lengthySpread.biasCheck("0.2"));
            checks.add(lengthySpread.differingScatter("6.5"));
        } else {
            checks.add(briefSpread.gammaCheck("0.38", 0.03));
            checks.add(lengthySpread.gammaCheck("0.38", 0.03));
        }
        checks.add(Check.expected(
                "M = 9766: simulated scatter over our sigma, mean", 1, lengthySpread.meanOverSigma(), 0.05, 2));
        String ink = Paper.ink(brief.model);
        Plot detected = new Plot("Cells that SK flags", Paper.DUTY, Axis.linear("flagged (%)", 0, 104))
                .line("M = 97", ink + " dashed", brief.dutiesPercent(), step -> flagged(brief, step))
                .line("M = 9766", ink, lengthy.dutiesPercent(), step -> flagged(lengthy, step));
        Plot scatter = new Plot("Simulated scatter over each formula", Paper.DUTY, Axis.linear("ratio", 0, 1.3))
                .level("", "thin ink", 1);
        briefSpread.compare(scatter, " dashed");
        lengthySpread.compare(scatter, "");
        return new Figure(
                "Figure " + number + ". SK of a " + Paper.name(brief.model) + " transient, SNR " + (int) brief.snr,
                "A transient is on for a share δ of a cell's M spectra. The paper's σ is too wide, and it scales it by a"
                        + " simulated factor γ. Skua's σ comes from the moments of the power, and needs no factor. The"
                        + " last panel is not in the paper: it compares the two.",
                List.of(briefSpread.plot(), lengthySpread.plot(), detected, scatter),
                checks);
    }

    static Figure expected(int number, TransientModel model) {
        return new Figure(
                "Figure " + number + ". Expected SK of " + Paper.name(model) + " transients of three strengths",
                "Lines show the mean, and bands the paper's ±σ. In a short cell the bands overlap, so that one cell says"
                        + " little about the SNR; in a long one they part.",
                List.of(strengths(model, Paper.SHORT_M), strengths(model, Paper.LONG_M)),
                List.of());
    }

    private static Plot strengths(TransientModel model, int m) {
        Plot plot = new Plot("M = " + m, Paper.DUTY, Axis.linear("SK", 0, model == GAUSSIAN ? 10 : 5));
        double[] percent = Plot.values(401, i -> i / 4.0);
        int[] snrs = {5, 7, 10};
        String[] inks = {Paper.ink(model), "third", "fourth"};
        for (int k = 0; k < snrs.length; k++) {
            int snr = snrs[k];
            double[] mean = Plot.values(percent.length, i -> model.meanSk(m, percent[i] / 100, snr));
            double[] sigma =
                    Plot.values(percent.length, i -> Math.sqrt(model.paperSkVariance(m, percent[i] / 100, snr)));
            plot.band("", inks[k], percent, i -> mean[i] - sigma[i], i -> mean[i] + sigma[i])
                    .line("ρ = " + snr, inks[k], percent, i -> mean[i]);
        }
        return plot;
    }

    private static double flagged(Sweep sweep, int step) {
        Thresholds thresholds = Thresholds.pearson(sweep.m, Paper.PFA);
        return sweep.percent(trial -> !thresholds.contains(sweep.sk(step, trial)));
    }

    /** The mean and standard deviation of the simulated SK at each step of a sweep. */
    private record Spread(Sweep sweep, List<Sample> steps) {
        static Spread of(Sweep sweep) {
            return new Spread(
                    sweep,
                    IntStream.range(0, sweep.steps())
                            .mapToObj(step -> Sample.of(sweep.trials, trial -> sweep.sk(step, trial)))
                            .toList());
        }

        double mean(int step) {
            return steps.get(step).mean();
        }

        double deviation(int step) {
            return steps.get(step).deviation();
        }

        double meanOverSigma() {
            return overSteps(step -> deviation(step) / sweep.sigma(step)).mean();
        }

        Plot plot() {
            Thresholds thresholds = Thresholds.pearson(sweep.m, Paper.PFA);
            double[] percent = sweep.dutiesPercent();
            double[] cells = sweep.scatter(DOTS_PER_STEP, sweep::sk);
            double top = sweep.m == Paper.SHORT_M ? (sweep.model == GAUSSIAN ? 6 : 4.5) : 3.6;
            double gamma = sweep.gamma();
            String ink = Paper.ink(sweep.model);
            double[] some = Plot.values((percent.length + 3) / 4, i -> percent[4 * i]);
            return new Plot("M = " + sweep.m, Paper.DUTY, Axis.linear("SK", 0, top))
                    .band(
                            "Pearson IV thresholds",
                            "grey",
                            percent,
                            step -> thresholds.lower(),
                            step -> thresholds.upper())
                    .dots(
                            "simulated cells",
                            "faint " + ink,
                            sweep.scatter(DOTS_PER_STEP, (step, trial) -> percent[step]),
                            i -> cells[i])
                    .line("expected SK", ink, percent, sweep::expectedSk)
                    .limits("paper's ±σ", "thin dashed ink", percent, sweep::expectedSk, sweep::paperSigma)
                    .limits("±γσ", "thin dotted ink", percent, sweep::expectedSk, i -> gamma * sweep.paperSigma(i))
                    .errorBars("ink", some, i -> mean(4 * i), i -> deviation(4 * i))
                    .dots("sample mean ± deviation", "ink", some, i -> mean(4 * i));
        }

        void compare(Plot plot, String dash) {
            double[] percent = sweep.dutiesPercent();
            plot.line(
                            "Skua, M = " + sweep.m,
                            Paper.ink(sweep.model) + dash,
                            percent,
                            i -> deviation(i) / sweep.sigma(i))
                    .line("paper, M = " + sweep.m, "grey" + dash, percent, i -> deviation(i) / sweep.paperSigma(i));
        }

        Check gammaCheck(String printed, double tolerance) {
            return Check.printed(named("gamma"), printed, sweep.gamma(), tolerance);
        }

        /** The bias must match the printed one to within two standard errors of the paper's own simulated means. */
        Check biasCheck(String printed) {
            return Check.printed(named(BIAS), printed, largestBiasPercent(), 2 * paperErrorPercent());
        }

        Check differingBias(String printed) {
            return new Check.Differs(
                    named(BIAS),
                    printed,
                    largestBiasPercent(),
                    "The largest of many noisy means lies above the true one. Each of the paper's is uncertain by up to "
                            + Check.shown(paperErrorPercent(), 1) + " %.");
        }

        Check differingScatter(String printed) {
            return new Check.Differs(
                    named("largest relative scatter, %"),
                    printed,
                    largestScatterPercent(0),
                    "Skua's scatter is largest at a duty cycle below 5 %. Without those cells, its largest is "
                            + Check.shown(largestScatterPercent(0.049), 1) + " %.");
        }

        private double largestBiasPercent() {
            return overSteps(i -> 100 * (sweep.expectedSk(i) / mean(i) - 1)).largest();
        }

        private double largestScatterPercent(double leastDuty) {
            return overSteps(i -> sweep.duty(i) < leastDuty ? Double.NaN : 100 * deviation(i) / mean(i))
                    .largest();
        }

        private double paperErrorPercent() {
            return largestScatterPercent(0) / Math.sqrt(PAPER_TRIALS);
        }

        List<Check> gaussianChecks(String gamma, String pastSigma, String pastSample) {
            return List.of(
                    gammaCheck(gamma, 0.05),
                    Check.printed(
                            named("cells outside the paper's sigma, %"),
                            pastSigma,
                            percentOutside(sweep::expectedSk, sweep::paperSigma),
                            3),
                    Check.printed(
                            named("cells outside the sample deviation, %"),
                            pastSample,
                            percentOutside(this::mean, this::deviation),
                            3));
        }

        private double percentOutside(IntToDoubleFunction middle, IntToDoubleFunction reach) {
            return overSteps(step -> {
                        double centre = middle.applyAsDouble(step);
                        double limit = reach.applyAsDouble(step);
                        return sweep.percent(trial -> Math.abs(sweep.sk(step, trial) - centre) > limit);
                    })
                    .mean();
        }

        private Sample overSteps(IntToDoubleFunction value) {
            return Sample.of(sweep.steps(), value);
        }

        private String named(String quantity) {
            return "M = " + sweep.m + ": " + quantity;
        }
    }
}
