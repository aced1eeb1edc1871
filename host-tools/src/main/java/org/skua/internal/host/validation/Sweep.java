package org.skua.internal.host.validation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.skua.statistics.Background;
import org.skua.statistics.Measurement;
import org.skua.statistics.SpectralKurtosis;
import org.skua.statistics.TransientModel;

/**
 * Simulated cells that hold one kind of transient, at each of several duty cycles, called steps. A trial draws M powers
 * with the transient and M without, and builds its cell of every step from those same powers. So trials are
 * independent, but the steps of one trial are not.
 */
final class Sweep {
    final TransientModel model;
    final int m;
    final double snr;
    final int trials;

    private final int[] spectraOn;
    private final double[][] s1;
    private final double[][] s2;
    private final double[] noiseS1;

    Sweep(TransientModel model, int m, double snr, double[] duties, int trials, SplittableRandom random) {
        this.model = model;
        this.m = m;
        this.snr = snr;
        this.trials = trials;
        spectraOn = Arrays.stream(duties)
                .mapToInt(duty -> (int) Math.round(duty * m))
                .distinct()
                .toArray();
        s1 = new double[steps()][trials];
        s2 = new double[steps()][trials];
        noiseS1 = new double[trials];
        RunningSums on = new RunningSums(m);
        RunningSums off = new RunningSums(m);
        for (int trial = 0; trial < trials; trial++) {
            on.draw(model, snr, random);
            off.draw(model, 0, random);
            noiseS1[trial] = off.s1[m];
            for (int step = 0; step < steps(); step++) {
                s1[step][trial] = on.s1[spectraOn[step]] + off.s1[m - spectraOn[step]];
                s2[step][trial] = on.s2[spectraOn[step]] + off.s2[m - spectraOn[step]];
            }
        }
    }

    int steps() {
        return spectraOn.length;
    }

    double duty(int step) {
        return (double) spectraOn[step] / m;
    }

    double[] dutiesPercent() {
        return Plot.values(steps(), step -> 100 * duty(step));
    }

    double sk(int step, int trial) {
        return SpectralKurtosis.estimate(s1[step][trial], s2[step][trial], m);
    }

    double expectedSk(int step) {
        return model.meanSk(m, duty(step), snr);
    }

    double sigma(int step) {
        return Math.sqrt(model.skVariance(m, duty(step), snr));
    }

    double paperSigma(int step) {
        return Math.sqrt(model.paperSkVariance(m, duty(step), snr));
    }

    /** The paper's γ: the multiple of its σ within which the SK of 68.27 % of the cells lies, over all steps. */
    double gamma() {
        double[] distances = new double[steps() * trials];
        for (int step = 0; step < steps(); step++) {
            double mean = expectedSk(step);
            double sigma = paperSigma(step);
            for (int trial = 0; trial < trials; trial++) {
                distances[step * trials + trial] = Math.abs(sk(step, trial) - mean) / sigma;
            }
        }
        Arrays.sort(distances);
        return distances[(int) (0.6827 * distances.length)];
    }

    /** Measures the duty cycle and SNR of one cell. As in the paper, the background is one cell of noise. */
    Measurement measure(int step, int trial) {
        return model.measure(s1[step][trial], s2[step][trial], m, new Background(previousS1(trial) / m, m));
    }

    Measurement measureAsPaper(int step, int trial, double gamma) {
        return model.measureAsPaper(s1[step][trial], s2[step][trial], m, previousS1(trial), gamma);
    }

    /** The percentage of trials of which something is true. */
    double percent(IntPredicate ofTrial) {
        return 100.0 * IntStream.range(0, trials).filter(ofTrial).count() / trials;
    }

    /** A few cells of each step to draw as dots. Neighbouring steps show different trials, so that no streaks form. */
    double[] scatter(int cellsPerStep, CellValue value) {
        return Plot.values(steps() * cellsPerStep, i -> value.of(i / cellsPerStep, i % trials));
    }

    interface CellValue {
        double of(int step, int trial);
    }

    /**
     * The S1 of the cell of noise that serves as a trial's background. It comes from another trial, so it is
     * independent.
     */
    private double previousS1(int trial) {
        return noiseS1[(trial + 1) % trials];
    }
}
