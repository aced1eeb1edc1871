package org.skua.internal.host.validation;

import static org.skua.internal.host.validation.Paper.LONG_M;
import static org.skua.internal.host.validation.Paper.PFA;
import static org.skua.internal.host.validation.Paper.SHORT_M;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.skua.statistics.SpectralKurtosis;
import org.skua.statistics.Thresholds;
import org.skua.statistics.TransientModel;

/** The paper's thresholds, and the false alarms that they and the exact ones give on simulated noise. */
final class ThresholdFigure {
    private final double[] sortedSk;

    ThresholdFigure(int cells, SplittableRandom random) {
        RunningSums sums = new RunningSums(SHORT_M);
        sortedSk = Plot.values(cells, cell -> {
            sums.draw(TransientModel.GAUSSIAN, 0, random);
            return SpectralKurtosis.estimate(sums.s1[SHORT_M], sums.s2[SHORT_M], SHORT_M);
        });
        Arrays.sort(sortedSk);
    }

    Figure figure() {
        Thresholds brief = Thresholds.pearson(SHORT_M, PFA);
        Thresholds lengthy = Thresholds.pearson(LONG_M, PFA);
        Thresholds exact = Thresholds.exact(SHORT_M, PFA);
        return new Figure(
                "Thresholds",
                String.format(Locale.ROOT, "False alarms in %,d", sortedSk.length)
                        + " simulated cells of noise. The paper sets its thresholds by a"
                        + " Pearson type IV law, whose lower one, the one that finds carriers, is too cautious in a short"
                        + " cell. Skua uses the exact law by default. The band is the ±2σ counting error.",
                List.of(plot("Below the lower threshold", this::below), plot("Above the upper threshold", this::above)),
                List.of(
                        Check.printed("M = 97: Pearson IV, lower", "0.561", brief.lower(), 0.003),
                        Check.printed("M = 97: Pearson IV, upper", "1.903", brief.upper(), 0.004),
                        Check.printed("M = 9766: Pearson IV, lower", "0.942", lengthy.lower(), 0.001),
                        Check.printed("M = 9766: Pearson IV, upper", "1.063", lengthy.upper(), 0.001),
                        Check.expected(
                                "M = 97: exact, lower, false alarms over those asked", 1, below(exact, PFA), 0.1, 2),
                        Check.expected(
                                "M = 97: exact, upper, false alarms over those asked", 1, above(exact, PFA), 0.1, 2)));
    }

    private Plot plot(String side, ToDoubleBiFunction<Thresholds, Double> ratio) {
        double[] pfas = Plot.values(31, i -> Math.pow(10, -4 + i / 10.0));
        double[] error = Plot.values(pfas.length, i -> 2 / Math.sqrt(pfas[i] * sortedSk.length));
        return new Plot(
                        side + ", M = 97",
                        Axis.log("probability of false alarm asked for", 1e-4, 0.1),
                        Axis.linear("found over asked for", 0, 1.4))
                .band("", "grey", pfas, i -> 1 - error[i], i -> 1 + error[i])
                .vertical("the paper's 0.135 %", "thin dotted ink", PFA)
                .line(
                        "Pearson IV",
                        "dashed ink",
                        pfas,
                        i -> ratio.applyAsDouble(Thresholds.pearson(SHORT_M, pfas[i]), pfas[i]))
                .line("exact", "third", pfas, i -> ratio.applyAsDouble(Thresholds.exact(SHORT_M, pfas[i]), pfas[i]));
    }

    private double below(Thresholds thresholds, double pfa) {
        return shareBelow(thresholds.lower()) / pfa;
    }

    private double above(Thresholds thresholds, double pfa) {
        return (1 - shareBelow(thresholds.upper())) / pfa;
    }

    private double shareBelow(double sk) {
        int found = Arrays.binarySearch(sortedSk, sk);
        return (double) (found >= 0 ? found : -found - 1) / sortedSk.length;
    }
}
