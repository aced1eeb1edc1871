package org.skua.internal.host.validation;

import static org.skua.internal.host.validation.Paper.PFA;
import static org.skua.internal.host.validation.Paper.SHORT_M;
import static org.skua.statistics.TransientModel.COHERENT;
import static org.skua.statistics.TransientModel.GAUSSIAN;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skua.statistics.Background;
import org.skua.statistics.MultiscaleProfile;
import org.skua.statistics.MultiscaleProfile.Fit;
import org.skua.statistics.SpectralKurtosis;
import org.skua.statistics.Thresholds;
import org.skua.statistics.Transient;
import org.skua.statistics.TransientModel;

/** The paper's figures 7 and 8: its pair of transients, cell by cell and as multiscale profiles. */
final class PairFigures {
    /** Enough cells for the multiscale SK to come back most of the way to 1 after the transient. */
    static final int CELLS = 4096;

    private static final int SHOWN_CELLS = 45;
    private static final Background NOISE = Background.known(1);
    private static final Axis CELL = Axis.linear("cell", 0, SHOWN_CELLS);
    private static final Axis LENGTH = Axis.log("accumulation length (spectra)", SHORT_M, CELLS * SHORT_M);
    private static final Axis POWER = Axis.linear("power over the background's", 0, 9);
    private static final Axis DUTY = Axis.linear("duty cycle δ (%)", 0, 104);

    private PairFigures() {}

    static Figure monoscale(Pair pair) {
        double[] cells = Plot.values(SHOWN_CELLS, cell -> cell);
        double[] middles = Plot.values(SHOWN_CELLS, cell -> cell + 0.5);
        Thresholds noise = Thresholds.pearson(SHORT_M, PFA);
        Plot power = edged("Power", CELL, POWER, SHORT_M)
                .steps("expected", "ink", cells, cell -> from(GAUSSIAN, cell).expectedPower(SHORT_M));
        Plot duty = edged("Duty cycle", CELL, DUTY, SHORT_M)
                .steps(
                        "both transients",
                        "ink",
                        cells,
                        cell -> 100 * from(GAUSSIAN, cell).duty(SHORT_M));
        List<Plot> plots = new ArrayList<>(List.of(power, duty));
        List<Check> checks = new ArrayList<>();
        double lastEdge = from(COHERENT, (Pair.START + Pair.DURATION) / SHORT_M).expectedSk(SHORT_M);
        checks.add(Check.printed("coherent: expected SK of the falling edge", "1.90", lastEdge, 0.01));
        for (TransientModel model : TransientModel.values()) {
            String ink = Paper.ink(model);
            double[] expected =
                    Plot.values(SHOWN_CELLS, cell -> from(model, cell).expectedSk(SHORT_M));
            power.dots(Paper.name(model), ink, middles, cell -> pair.s1(model, cell) / SHORT_M);
            plots.add(edged("SK, " + Paper.name(model), CELL, Axis.linear("SK", 0, 4.5), SHORT_M)
                    .band("thresholds", "grey", new double[] {0, SHOWN_CELLS}, i -> noise.lower(), i -> noise.upper())
                    .steps("expected ±σ", "ink", cells, cell -> expected[cell])
                    .errorBars(
                            "ink",
                            middles,
                            cell -> expected[cell],
                            cell -> from(model, cell).skSigma(SHORT_M))
                    .dots(
                            "simulated",
                            ink,
                            middles,
                            cell -> SpectralKurtosis.estimate(pair.s1(model, cell), pair.s2(model, cell), SHORT_M)));
            boolean right = pair.profile(model).verdict(NOISE, 1e-6).equals(Optional.of(model));
            checks.add(Check.expected(
                    Paper.name(model) + ": right verdicts from S1 and SK together", 1, right ? 1 : 0, 0, 0));
        }
        return new Figure(
                "Figure 7. Two long transients, cell by cell",
                "Both have an SNR of 5, last 3540 spectra and start at spectrum 350, in cells of M = 97. Their power is"
                        + " the same. The carrier holds SK below the thresholds throughout; the Gaussian transient moves"
                        + " SK only at its edges, and is known by its excess power at an SK of 1.",
                plots,
                checks);
    }

    static Figure multiscale(Pair pair) {
        double[] lengths = Plot.values(800, i -> Math.round(SHORT_M * Math.pow(CELLS, i / 799.0)));
        Transient either = Pair.truth(GAUSSIAN);
        List<Plot> plots = new ArrayList<>();
        plots.add(edged("Mean power", LENGTH, POWER, 1)
                .line("both transients", "ink", lengths, i -> either.expectedPower((long) lengths[i])));
        plots.add(edged("Duty cycle", LENGTH, DUTY, 1)
                .line("both transients", "ink", lengths, i -> 100 * either.duty((long) lengths[i])));
        List<Check> checks = new ArrayList<>();
        checks.add(Check.printed("peak duty cycle, %", "91", 100 * either.duty(Pair.START + Pair.DURATION), 1));
        for (TransientModel model : TransientModel.values()) {
            plots.add(profile(pair.profile(model), model, lengths));
            checks.addAll(fits(pair.profile(model), model));
        }
        return new Figure(
                "Figure 8. The same two, as multiscale profiles",
                "One accumulation grows from the first cell on. The expected Gaussian profile never falls below 1; the coherent"
                        + " one does while the transient fills more than half of the accumulation. The table fits each"
                        + " simulated profile to both models.",
                plots,
                checks);
    }

    private static Plot profile(MultiscaleProfile profile, TransientModel model, double[] lengths) {
        Transient truth = Pair.truth(model);
        double[] mean = Plot.values(lengths.length, i -> truth.expectedSk((long) lengths[i]));
        double[] sigma = Plot.values(lengths.length, i -> truth.skSigma((long) lengths[i]));
        double[] some = Plot.values(lengths.length / 20 + 1, i -> lengths[Math.min(20 * i, lengths.length - 1)]);
        int[] points = IntStream.rangeClosed(0, 72)
                .map(i -> (int) Math.round(Math.pow(CELLS, i / 72.0)) - 1)
                .distinct()
                .toArray();
        return edged("SK, " + Paper.name(model), LENGTH, Axis.linear("SK", 0, 4.5), 1)
                .band(
                        "thresholds",
                        "grey",
                        some,
                        i -> Thresholds.pearson((long) some[i], PFA).lower(),
                        i -> Thresholds.pearson((long) some[i], PFA).upper())
                .band("±σ", Paper.ink(model), lengths, i -> mean[i] - sigma[i], i -> mean[i] + sigma[i])
                .line("expected", "thin ink", lengths, i -> mean[i])
                .dots(
                        "simulated",
                        Paper.ink(model),
                        Plot.values(points.length, i -> (double) profile.spectra(points[i])),
                        i -> profile.sk(points[i]));
    }

    private static List<Check> fits(MultiscaleProfile profile, TransientModel model) {
        Fit right = profile.fit(model, NOISE).orElseThrow();
        Fit wrong = profile.fit(model == GAUSSIAN ? COHERENT : GAUSSIAN, NOISE).orElseThrow();
        String name = Paper.name(model);
        return List.of(
                Check.printed(
                        name + ": fitted duration, spectra",
                        "3540",
                        right.best().durationSpectra(),
                        80),
                Check.printed(name + ": fitted SNR", "5.00", right.best().snr(), 0.4),
                new Check.InRange(
                        name + ": log likelihood ratio for the right model",
                        "",
                        right.logLikelihood() - wrong.logLikelihood(),
                        100,
                        Double.POSITIVE_INFINITY,
                        0));
    }

    /** The transient as seen from the start of a cell. */
    private static Transient from(TransientModel model, int cell) {
        return new Transient(model, Pair.START - cell * SHORT_M, Pair.DURATION, Pair.SNR);
    }

    /** An empty plot with the start and the end of the transient marked. */
    private static Plot edged(String title, Axis x, Axis y, double spectraPerUnit) {
        return new Plot(title, x, y)
                .vertical("start and end", "thin dotted ink", Pair.START / spectraPerUnit)
                .vertical("", "thin dotted ink", (Pair.START + Pair.DURATION) / spectraPerUnit);
    }
}
