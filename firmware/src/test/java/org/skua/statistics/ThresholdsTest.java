package org.skua.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThresholdsTest {
    private static final double PFA = 0.0013499;

    @Test
    void exactMatchesTheReferenceTable() throws IOException {
        Path table = Path.of("../../shared/reference/exact-thresholds.csv");
        Assumptions.assumeTrue(Files.exists(table), "../shared is absent");
        List<String> lines = Files.readAllLines(table);
        assertThat(lines).hasSizeGreaterThan(60);
        for (String line : lines.subList(1, lines.size())) {
            double[] row = Arrays.stream(line.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Thresholds exact = Thresholds.exact((long) row[0], row[1]);
            assertThat(exact.lower()).as(line).isCloseTo(row[2], within(5e-4 * Math.min(row[2], 1 - row[2])));
            assertThat(exact.upper()).as(line).isCloseTo(row[3], within(5e-4 * (row[3] - 1)));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 0.5", "5, 3", "8, 1", "8, 0.5", "11, 0.6", "21, 3", "50, 0.5", "17, 100", "97, 1", "13, 1e5"
    })
    void exactGivesTheRateAskedForInSimulation(int m, double shape) {
        int cells = 100_000;
        RandomDataGenerator random = new RandomDataGenerator(m);
        Thresholds thresholds = Thresholds.exact(m, 0.02, shape);
        double below = 0;
        double above = 0;
        for (int cell = 0; cell < cells; cell++) {
            double s1 = 0;
            double s2 = 0;
            for (int i = 0; i < m; i++) {
                double power = random.nextGamma(shape, 1);
                s1 += power;
                s2 += power * power;
            }
            double sk = SpectralKurtosis.estimate(s1, s2, m, shape);
            below += sk < thresholds.lower() ? 1 : 0;
            above += sk > thresholds.upper() ? 1 : 0;
        }
        assertThat(below / cells).isCloseTo(0.02, withinPercentage(8));
        assertThat(above / cells).isCloseTo(0.02, withinPercentage(8));
    }

    /** P/S1 is uniform on a simplex, and a low SK is a ball about its centre, as long as the ball fits inside. */
    @ParameterizedTest
    @CsvSource({"4, 1e-3", "8, 1e-3", "8, 1e-15", "11, 3e-7", "21, 1e-9", "35, 1e-15"})
    void theFarLowerTailIsTheVolumeOfABall(int m, double pfa) {
        double radiusSquared = Thresholds.exact(m, pfa).lower() * (m - 1) / (m + 1) / m;
        double logBall = (m - 1) / 2.0 * Math.log(Math.PI * radiusSquared) - Gamma.logGamma((m + 1) / 2.0);
        double logSimplex = Math.log(m) / 2 - Gamma.logGamma(m);
        assertThat(Math.exp(logBall - logSimplex)).isCloseTo(pfa, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.6, 1, 3, 40, 1e6})
    void exactWidensAsThePfaFallsAndNarrowsAsMGrows(double shape) {
        for (long m = 8; m < 1L << 32; m += m / 3) {
            Thresholds before = new Thresholds(1, 1);
            for (double pfa = 0.1; pfa > 1e-20; pfa /= 2.5) {
                Thresholds now = Thresholds.exact(m, pfa, shape);
                assertThat(now.lower()).isStrictlyBetween(0.0, before.lower());
                assertThat(now.upper()).isStrictlyBetween(before.upper(), m * shape + 1);
                assertThat(Thresholds.exact(m + m / 3, pfa, shape).lower()).isGreaterThan(now.lower());
                before = now;
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"97, 0.5588, 1.9058", "9766, 0.9419, 1.0636"})
    void pearsonGivesThePapersThresholds(int m, double lower, double upper) {
        assertThat(Thresholds.pearson(m, PFA).lower()).isCloseTo(lower, within(6e-5));
        assertThat(Thresholds.pearson(m, PFA).upper()).isCloseTo(upper, within(6e-5));
    }

    @ParameterizedTest
    @CsvSource({"1048576, 1e-6, 1", "1048576, 1e-6, 0.5", "300000, 0.4, 2", "134217728, 1e-15, 1"})
    void bothMethodsMeetAtALargeM(long m, double pfa, double shape) {
        Thresholds exact = Thresholds.exact(m, pfa, shape);
        Thresholds pearson = Thresholds.pearson(m, pfa, shape);
        assertThat(1 - pearson.lower()).isCloseTo(1 - exact.lower(), withinPercentage(0.1));
        assertThat(pearson.upper() - 1).isCloseTo(exact.upper() - 1, withinPercentage(0.1));
    }

    @Test
    void pearsonExistsFrom24() {
        for (int m = 24; m < 200; m++) {
            for (double pfa : new double[] {0.49, PFA, 1e-16}) {
                assertThat(Thresholds.pearson(m, pfa).lower()).isLessThan(1);
            }
        }
        IntStream.range(2, 24)
                .forEach(m -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> Thresholds.pearson(m, PFA))
                        .withMessageContaining("use the exact thresholds"));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.01, 1", "97, 0, 1", "97, 0.5, 1", "97, NaN, 1", "97, 0.01, 0.4", "97, 0.01, Infinity"})
    void refusesImpossibleParameters(long m, double pfa, double shape) {
        assertThatIllegalArgumentException().isThrownBy(() -> Thresholds.exact(m, pfa, shape));
        assertThatIllegalArgumentException().isThrownBy(() -> Thresholds.pearson(m, pfa, shape));
    }
}
