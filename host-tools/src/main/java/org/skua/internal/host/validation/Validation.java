package org.skua.internal.host.validation;

import static org.skua.internal.host.validation.Paper.LONG_M;
import static org.skua.internal.host.validation.Paper.SHORT_M;
import static org.skua.statistics.TransientModel.COHERENT;
import static org.skua.statistics.TransientModel.GAUSSIAN;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skua.internal.support.InputException;
import org.skua.statistics.TransientModel;

/** Every figure of the paper, and the checks that go with them. */
public final class Validation {
    /** What to simulate. The same plan always gives the same result, on any number of cores. */
    public record Plan(long seed, int trials) {
        /** Short cells are cheap and their SK has a long tail, so they get this many times the trials. */
        private static final int SHORT_CELL_FACTOR = 4;

        private static final int NOISE_CELLS_PER_TRIAL = 600;

        public Plan {
            if (trials < 20 || trials > 10_000) {
                throw new InputException("--trials must be from 20 to 10000, not " + trials);
            }
        }

        public Validation run() {
            List<Function<SplittableRandom, List<Figure>>> parts = List.of(
                    random -> List.of(new ThresholdFigure(NOISE_CELLS_PER_TRIAL * trials, random).figure()),
                    random -> ofModel(1, GAUSSIAN, 5, random),
                    random -> ofModel(4, COHERENT, 10, random),
                    Plan::ofPair,
                    random -> List.of(DetectorFigure.of(random)),
                    this::ofSpike);
            List<SplittableRandom> randoms = Stream.generate(new SplittableRandom(seed)::split)
                    .limit(parts.size())
                    .toList();
            return new Validation(
                    this,
                    IntStream.range(0, parts.size())
                            .parallel()
                            .mapToObj(i -> parts.get(i).apply(randoms.get(i)))
                            .flatMap(List::stream)
                            .toList());
        }

        private List<Figure> ofModel(int firstNumber, TransientModel model, double snr, SplittableRandom random) {
            double[] duties = Plot.values(101, percent -> percent / 100.0);
            Sweep brief = new Sweep(model, SHORT_M, snr, duties, SHORT_CELL_FACTOR * trials, random);
            Sweep lengthy = new Sweep(model, LONG_M, snr, duties, trials, random);
            return List.of(
                    SkFigures.simulated(firstNumber, brief, lengthy),
                    SkFigures.expected(firstNumber + 1, model),
                    MeasurementFigures.simulated(firstNumber + 2, brief, lengthy));
        }

        private static List<Figure> ofPair(SplittableRandom random) {
            Pair pair = new Pair(0, PairFigures.CELLS, random);
            return List.of(PairFigures.monoscale(pair), PairFigures.multiscale(pair));
        }

        private List<Figure> ofSpike(SplittableRandom random) {
            double[] duty = {MeasurementFigures.SPIKE_DUTY};
            return List.of(MeasurementFigures.solarSpike(
                    new Sweep(GAUSSIAN, LONG_M, MeasurementFigures.SPIKE_SNR, duty, trials, random)));
        }
    }

    private static final String ROW = "  %-60s %7s %7s  %-18s %s%n";

    final Plan plan;
    final List<Figure> figures;

    Validation(Plan plan, List<Figure> figures) {
        this.plan = plan;
        this.figures = figures;
    }

    public int failures() {
        return count(Check.Result.FAILED);
    }

    /** Every check as plain text, under the title of its figure, and then the outcome. */
    public String table() {
        StringBuilder text = new StringBuilder(ROW.formatted(Check.HEADINGS.toArray()));
        for (Figure figure : figures) {
            if (!figure.checks().isEmpty()) {
                text.append(figure.title()).append(System.lineSeparator());
                for (Check check : figure.checks()) {
                    text.append(ROW.formatted(check.cells().toArray()));
                    if (check instanceof Check.Differs differs) {
                        text.append("    ").append(differs.reason()).append(System.lineSeparator());
                    }
                }
            }
        }
        return text + outcome() + System.lineSeparator();
    }

    String outcome() {
        int checked = count(Check.Result.OK) + failures();
        return (failures() == 0
                        ? "All " + checked + " checks pass."
                        : failures() + " of " + checked + " checks FAILED.")
                + " Skua differs from " + count(Check.Result.DIFFERS) + " printed numbers.";
    }

    private int count(Check.Result result) {
        return (int) figures.stream()
                .flatMap(figure -> figure.checks().stream())
                .filter(check -> check.result() == result)
                .count();
    }
}
