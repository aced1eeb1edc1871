package org.skua.internal.host.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.skua.statistics.Background;
import org.skua.statistics.Measurement;
import org.skua.statistics.Thresholds;
import org.skua.statistics.TransientModel;

/** The paper's figures 3 and 6, and its solar spike: duty cycle and SNR, as measured from one cell. */
final class MeasurementFigures {
    static final double SPIKE_SNR = 2.14;
    static final double SPIKE_DUTY = 8.05 / 20;

    private static final double CELL_MS = 20;
    private static final int DOTS_PER_STEP = 30;

    private MeasurementFigures() {}

    private enum Quantity {
        DUTY("duty cycle"),
        SNR("SNR");

        final String label;

        Quantity(String label) {
            this.label = label;
        }

        double value(Measurement measured) {
            return this == DUTY ? measured.duty() : measured.snr();
        }

        double sigma(Measurement measured) {
            return this == DUTY ? measured.dutySigma() : measured.snrSigma();
        }

        double truth(Sweep sweep, int step) {
            return this == DUTY ? sweep.duty(step) : sweep.snr;
        }

        /** Of the trials that give a measurement, the percentage whose own error bar holds the truth. */
        double coverage(Sweep sweep, int step, IntFunction<Measurement> ofTrial) {
            double truth = truth(sweep, step);
            return Sample.of(sweep.trials, trial -> {
                        Measurement measured = ofTrial.apply(trial);
                        double miss = Math.abs(value(measured) - truth);
                        return Double.isNaN(miss) || sweep.duty(step) == 0
                                ? Double.NaN
                                : miss <= sigma(measured) ? 100 : 0;
                    })
                    .mean();
        }
    }

    static Figure simulated(int number, Sweep brief, Sweep lengthy) {
        List<Plot> plots = new ArrayList<>();
        List<Check> checks = new ArrayList<>();
        for (Quantity quantity : Quantity.values()) {
            plots.add(errors(brief, quantity));
            plots.add(errors(lengthy, quantity));
        }
        for (Sweep sweep : List.of(brief, lengthy)) {
            plots.add(coverage(sweep, checks));
        }
        return new Figure(
                "Figure " + number + ". Duty cycle and SNR of a " + Paper.name(brief.model)
                        + " transient, from one cell",
                "Each cell is measured against one cell of noise before it. The last two panels count how often a"
                        + " measurement's own error bar holds the truth, which should be 68.27 % of the time. The paper's"
                        + " recipe needs γ and leaves out that SK and the power are correlated; Skua's does neither.",
                plots,
                checks);
    }

    static Figure solarSpike(Sweep spike) {
        double[] ms = Plot.values(
                spike.trials, trial -> CELL_MS * spike.measure(0, trial).duty());
        double[] snr =
                Plot.values(spike.trials, trial -> spike.measure(0, trial).snr());
        Sample duration = Sample.of(spike.trials, trial -> ms[trial]);
        Sample strength = Sample.of(spike.trials, trial -> snr[trial]);
        Measurement ours = noiseless(spike, 0);
        Measurement recipe = noiselessAsPaper(spike, 0, spike.gamma());
        String otherRecipe = "Skua follows the recipe with its misprint mended and a simulated gamma, for a spike of"
                + " just the printed size. The paper had the real spike's sums.";
        double[] printedMs = {8.05 - 0.30, 8.05 + 0.30};
        Plot plot = new Plot(
                        "Simulated spikes", Axis.linear("duration (ms)", 6.6, 9.6), Axis.linear("SNR ρ", 1.75, 2.55))
                .band("printed ±1σ", "grey", printedMs, i -> SPIKE_SNR - 0.11, i -> SPIKE_SNR + 0.11)
                .dots("measured from one cell", "faint gaussian", ms, i -> snr[i])
                .dots("printed value", "ink", new double[] {8.05}, i -> SPIKE_SNR);
        return new Figure(
                "The solar spike",
                "The paper quotes a solar radio spike of SNR 2.14 ± 0.11 and 8.05 ± 0.30 ms, measured in one 20 ms cell"
                        + " of M = 9766. Its data are not at hand, so spikes of that size are simulated and measured."
                        + " The printed errors are within a fifth of the simulated scatter, which Skua's errors must match.",
                List.of(plot),
                List.of(
                        Check.printed("SNR, mean", "2.14", strength.mean(), 0.02),
                        new Check.Differs("SNR error, the paper's recipe", "0.11", recipe.snrSigma(), otherRecipe),
                        Check.expected(
                                "SNR error, ours, against the scatter",
                                strength.deviation(),
                                ours.snrSigma(),
                                0.008,
                                3),
                        Check.printed("duration, mean, ms", "8.05", duration.mean(), 0.05),
                        new Check.Differs(
                                "duration error, the paper's recipe, ms",
                                "0.30",
                                CELL_MS * recipe.dutySigma(),
                                otherRecipe),
                        Check.expected(
                                "duration error, ours, against the scatter, ms",
                                duration.deviation(),
                                CELL_MS * ours.dutySigma(),
                                0.025,
                                3)));
    }

    private static Plot errors(Sweep sweep, Quantity quantity) {
        Thresholds thresholds = Thresholds.pearson(sweep.m, Paper.PFA);
        double[] percent = sweep.dutiesPercent();
        double[] across = sweep.scatter(DOTS_PER_STEP, (step, trial) -> percent[step]);
        double[] sk = sweep.scatter(DOTS_PER_STEP, sweep::sk);
        double[] error = sweep.scatter(
                DOTS_PER_STEP,
                (step, trial) -> 100 * (quantity.value(sweep.measure(step, trial)) / quantity.truth(sweep, step) - 1));
        double gamma = sweep.gamma();
        double range = (sweep.m == Paper.SHORT_M ? 100 : 10) * (sweep.model == TransientModel.GAUSSIAN ? 1.5 : 0.75);
        String ink = Paper.ink(sweep.model);
        return new Plot(
                        "Error of the " + quantity.label + ", M = " + sweep.m,
                        Paper.DUTY,
                        Axis.linear("relative error (%)", -range, range))
                .dots("flagged by SK", "faint " + ink, across, i -> thresholds.contains(sk[i]) ? Double.NaN : error[i])
                .dots("not flagged", "faint grey", across, i -> thresholds.contains(sk[i]) ? error[i] : Double.NaN)
                .limits(
                        "paper's ±σ",
                        "thin dashed ink",
                        percent,
                        step -> 0,
                        step -> 100
                                * quantity.sigma(noiselessAsPaper(sweep, step, gamma))
                                / quantity.truth(sweep, step))
                .limits(
                        "Skua's ±σ",
                        "ink",
                        percent,
                        step -> 0,
                        step -> 100 * quantity.sigma(noiseless(sweep, step)) / quantity.truth(sweep, step));
    }

    private static Plot coverage(Sweep sweep, List<Check> checks) {
        Plot plot = new Plot(
                        "Error bars that hold the truth, M = " + sweep.m, Paper.DUTY, Axis.linear("share (%)", 40, 100))
                .level("68.27 %", "thin ink", Paper.ONE_SIGMA_PERCENT);
        double gamma = sweep.gamma();
        for (Quantity quantity : Quantity.values()) {
            String dash = quantity == Quantity.DUTY ? "" : " dashed";
            double[] ours = Plot.values(
                    sweep.steps(), step -> quantity.coverage(sweep, step, trial -> sweep.measure(step, trial)));
            plot.line(
                            "paper, " + quantity.label,
                            "grey" + dash,
                            sweep.dutiesPercent(),
                            step -> quantity.coverage(sweep, step, trial -> sweep.measureAsPaper(step, trial, gamma)))
                    .line(
                            "Skua, " + quantity.label,
                            Paper.ink(sweep.model) + dash,
                            sweep.dutiesPercent(),
                            i -> ours[i]);
            checks.add(Check.expected(
                    "M = " + sweep.m + ": our " + quantity.label + " errors that hold the truth, %",
                    Paper.ONE_SIGMA_PERCENT,
                    Sample.of(ours.length, step -> ours[step]).mean(),
                    3,
                    1));
        }
        return plot;
    }

    /**
     * Measures a cell whose sums equal their expected values, which gives the error bars at the true duty cycle and
     * SNR.
     */
    private static Measurement noiseless(Sweep sweep, int step) {
        return sweep.model.measure(
                meanSum(sweep, step, 1), meanSum(sweep, step, 2), sweep.m, new Background(1, sweep.m));
    }

    private static Measurement noiselessAsPaper(Sweep sweep, int step, double gamma) {
        return sweep.model.measureAsPaper(meanSum(sweep, step, 1), meanSum(sweep, step, 2), sweep.m, sweep.m, gamma);
    }

    private static double meanSum(Sweep sweep, int step, int order) {
        double duty = sweep.duty(step);
        return sweep.m * (duty * sweep.model.moment(order, sweep.snr) + (1 - duty) * sweep.model.moment(order, 0));
    }
}
