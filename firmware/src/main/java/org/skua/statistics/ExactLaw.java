package org.skua.statistics;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The exact quantiles of SK on noise, interpolated in the table that {@code tools/threshold_table.py} makes.
 *
 * <p>SK lies between 0 and M·a + 1 for a shape a. The table holds q = (logit(SK / (M·a + 1)) + ln(M·a)) / σ, which is
 * smooth in a, M and pfa, and tends to the normal quantile as M grows. Its last shape and last M are infinite.
 */
final class ExactLaw {
    /**
     * The lines of the table. The first lists the probabilities. Each of the others holds a shape, an M, the quantiles
     * of the lower tail, and then those of the upper tail.
     */
    private static final List<String> LINES = read("exact-quantiles.csv");

    private static final int KEY_COLUMNS = 2;

    /** A call needs 16 lines, so each is parsed only when first used. */
    private static final AtomicReferenceArray<double[]> PARSED = new AtomicReferenceArray<>(LINES.size());

    private static final int LENGTH_COUNT =
            (int) LINES.stream().filter(line -> line.startsWith("1,")).count();
    private static final int SHAPE_COUNT = (LINES.size() - 1) / LENGTH_COUNT;
    private static final int PFA_COUNT = (LINES.get(0).split(",", -1).length - KEY_COLUMNS) / 2;

    private static final double[] SHAPES = axis(SHAPE_COUNT, i -> size(number(1 + i * LENGTH_COUNT, 0)));
    private static final double[] LENGTHS = axis(LENGTH_COUNT, i -> size(number(1 + i, 1)));
    private static final double[] PFAS = axis(PFA_COUNT, i -> rarity(number(0, KEY_COLUMNS + i)));

    private ExactLaw() {}

    static Thresholds thresholds(long m, double pfa, double shape) {
        Stencil shapes = Stencil.around(size(shape), SHAPES);
        Stencil lengths = Stencil.around(size((double) m), LENGTHS);
        Stencil pfas = Stencil.around(rarity(pfa), PFAS);
        double total = m * shape;
        double sigma = Math.sqrt(SpectralKurtosis.variance(m, shape));
        IntToDoubleFunction tailFrom = column -> {
            double q = shapes.sum(i -> lengths.sum(j -> pfas.sum(k -> row(i, j)[column + k])));
            return (1 + 1 / total) / (1 / total + Math.exp(-q * sigma));
        };
        return new Thresholds(tailFrom.applyAsDouble(KEY_COLUMNS), tailFrom.applyAsDouble(KEY_COLUMNS + PFA_COUNT));
    }

    /** The coordinate in which M and the shape are interpolated. It rises with the count, and is 0 at infinity. */
    private static double size(double count) {
        return -1 / Math.sqrt(count);
    }

    /** The coordinate in which pfa is interpolated. A normal quantile is nearly linear in it. */
    private static double rarity(double pfa) {
        return Math.sqrt(-Math.log(pfa));
    }

    /** The weights of Lagrange interpolation over neighbouring nodes of an axis. */
    private static final class Stencil {
        private final int first;
        private final double[] weights;

        private Stencil(double x, double[] nodes, int first, int count) {
            this.first = first;
            weights = new double[count];
            for (int i = 0; i < count; i++) {
                weights[i] = 1;
                for (int j = 0; j < count; j++) {
                    if (j != i) {
                        weights[i] *= (x - nodes[first + j]) / (nodes[first + i] - nodes[first + j]);
                    }
                }
            }
        }

        /** Interpolates with a cubic through four nodes, or extrapolates with a straight line past the last node. */
        static Stencil around(double x, double[] nodes) {
            int found = Arrays.binarySearch(nodes, x);
            int next = found >= 0 ? found : -found - 1;
            return next == nodes.length
                    ? new Stencil(x, nodes, nodes.length - 2, 2)
                    : new Stencil(x, nodes, Math.max(0, Math.min(next - 2, nodes.length - 4)), 4);
        }

        double sum(IntToDoubleFunction valueAtNode) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * valueAtNode.applyAsDouble(first + i);
            }
            return sum;
        }
    }

    private static double[] row(int shapeIndex, int lengthIndex) {
        int line = 1 + shapeIndex * LENGTH_COUNT + lengthIndex;
        if (PARSED.get(line) == null) {
            PARSED.set(
                    line,
                    Arrays.stream(LINES.get(line).split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
        return PARSED.get(line);
    }

    private static double number(int line, int column) {
        return Double.parseDouble(LINES.get(line).split(",", column + 2)[column]);
    }

    private static double[] axis(int count, IntToDoubleFunction node) {
        return IntStream.range(0, count).mapToDouble(node).toArray();
    }

    private static List<String> read(String resource) {
        InputStream bytes = Objects.requireNonNull(ExactLaw.class.getResourceAsStream(resource), resource);
        try (BufferedReader text = new BufferedReader(new InputStreamReader(bytes, US_ASCII))) {
            return text.lines().filter(line -> !line.startsWith("#")).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
