package org.skua.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.skua.statistics.TransientModel.COHERENT;
import static org.skua.statistics.TransientModel.GAUSSIAN;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TransientModelTest {
    @ParameterizedTest
    @EnumSource
    void drawnPowersHaveTheMoments(TransientModel model) {
        SplittableRandom random = new SplittableRandom(1);
        double[] powers = IntStream.range(0, 500_000)
                .mapToDouble(i -> model.drawPower(3, random))
                .toArray();
        IntStream.rangeClosed(0, 4)
                .forEach(n -> assertThat(mean(powers.length, i -> Math.pow(powers[i], n)))
                        .isCloseTo(model.moment(n, 3), withinPercentage(4)));
    }

    @Test
    void meansAreThePapers() {
        double d = 0.3;
        double r = 5;
        double m = 97;
        double level = Math.pow(1 + d * r, 2) * m * m;
        assertThat(GAUSSIAN.meanSk(97, d, r))
                .isCloseTo(
                        1
                                + 2
                                        * (1 - d)
                                        * d
                                        * r
                                        * r
                                        * m
                                        * m
                                        / (level + (1 - d) * d * r * r * m - (1 + 2 * d * r + d * r * r)),
                        within(1e-12));
        assertThat(COHERENT.meanSk(97, d, r))
                .isCloseTo(
                        1 + ((1 - 2 * d) * m + 1) * d * r * r * m / (level - d * d * r * r * m - (1 + 2 * d * r)),
                        within(1e-12));
        assertThat(GAUSSIAN.meanSk(1 / (2 + r), r)).isCloseTo(1 + r * r / (2 + 2 * r), within(1e-12));
        assertThat(COHERENT.meanSk(1 / (4 + r), r)).isCloseTo(1 + r * r / (8 + 4 * r), within(1e-12));
    }

    @ParameterizedTest
    @EnumSource
    void variancesFollowFromTheMoments(TransientModel model) {
        for (double duty : new double[] {0, 0.03, 0.5, 0.8, 1}) {
            for (double snr : new double[] {0.2, 1, 7}) {
                IntToDoubleFunction on = n -> model.moment(n, snr);
                IntToDoubleFunction off = n -> model.moment(n, 0);
                double x1 = 1 + duty * snr;
                double a = -2 * (duty * on.applyAsDouble(2) + (1 - duty) * 2) / (x1 * x1 * x1);
                double b = 1 / (x1 * x1);
                double c11 = duty * covariance(on, 1, 1) + (1 - duty) * covariance(off, 1, 1);
                double c12 = duty * covariance(on, 1, 2) + (1 - duty) * covariance(off, 1, 2);
                double c22 = duty * covariance(on, 2, 2) + (1 - duty) * covariance(off, 2, 2);
                assertThat(10 * model.etaVariance(10, duty, snr)).isCloseTo(c11, within(1e-9));
                assertThat(10 * model.skEtaCovariance(10, duty, snr)).isCloseTo(a * c11 + b * c12, within(1e-9));
                assertThat(10 * model.skVariance(10, duty, snr))
                        .isCloseTo(a * a * c11 + 2 * a * b * c12 + b * b * c22, within(1e-9));
            }
        }
    }

    @Test
    void papersVarianceOfASteadyCarrierIsAsPrinted() {
        assertThat(COHERENT.paperSkVariance(97, 1, 2))
                .isCloseTo((8 + 48 * 2 + 48 * 4 - 8 * 8 - 11 * 16 + 2 * 32 + 64) / (2.0 * 97 * 729), within(1e-15));
    }

    @ParameterizedTest
    @EnumSource
    void gammaScalesThePapersSigmaToTheTrueOne(TransientModel model) {
        double ratio = Math.sqrt(model.skVariance(2000, 0.4, 5) / model.paperSkVariance(2000, 0.4, 5));
        assertThat(model.simulatedGamma(2000, 0.4, 5, 3000, 1)).isCloseTo(ratio, withinPercentage(6));
    }

    @ParameterizedTest
    @CsvSource({
        "GAUSSIAN, 97, 10, 5, 97", "GAUSSIAN, 97, 24, 5, 1e9", "GAUSSIAN, 97, 48, 50, 400", "GAUSSIAN, 97, 97, 5, 97",
        "GAUSSIAN, 1000, 400, 2, 100", "COHERENT, 97, 5, 10, 1e9", "COHERENT, 97, 48, 10, 97",
                "COHERENT, 97, 97, 10, 1e9",
        "COHERENT, 1000, 250, 3, 1000", "COHERENT, 97, 30, 1e9, 97"
    })
    void errorBarsHoldTheTruthTwoTimesInThree(TransientModel model, int m, int on, double snr, double quietSpectra) {
        int trials = 5000;
        Cells cells = Cells.repeated(model, trials, m, on, snr);
        RandomDataGenerator random = new RandomDataGenerator(2);
        List<Measurement> all = IntStream.range(0, trials)
                .mapToObj(i -> model.measure(
                        cells.s1[i],
                        cells.s2[i],
                        m,
                        new Background(random.nextGamma(quietSpectra, 1 / quietSpectra), quietSpectra)))
                .toList();
        assertThat(mean(
                        trials,
                        i -> Math.abs(all.get(i).duty() - (double) on / m)
                                        < all.get(i).dutySigma()
                                ? 1
                                : 0))
                .isCloseTo(0.683, within(0.03));
        assertThat(mean(
                        trials,
                        i -> Math.abs(all.get(i).snr() - snr) < all.get(i).snrSigma() ? 1 : 0))
                .isCloseTo(0.683, within(0.03));
    }

    @ParameterizedTest
    @EnumSource
    void bothRecipesInvertTheMeans(TransientModel model) {
        int m = 1_000_000;
        double s1 = m * (0.7 + 0.3 * model.moment(1, 4));
        double s2 = m * (1.4 + 0.3 * model.moment(2, 4));
        for (Measurement found :
                List.of(model.measure(s1, s2, m, Background.known(1)), model.measureAsPaper(s1, s2, m, m, 1))) {
            assertThat(found.duty()).isCloseTo(0.3, within(1e-5));
            assertThat(found.snr()).isCloseTo(4, within(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"90, 180", "0, 0", "NaN, 200", "120, 150", "200, Infinity"})
    void aCellWithNoTransientGivesNoNumbers(double s1, double s2) {
        assertThat(GAUSSIAN.measure(s1, s2, 97, Background.known(1)).snr()).isNaN();
        assertThat(COHERENT.measureAsPaper(s1, s2, 97, 97, 1).duty()).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5, 1", "97, 1.1, 1", "97, NaN, 1", "97, 0.5, -1", "97, 0.5, Infinity"})
    void refusesImpossibleParameters(long m, double duty, double snr) {
        assertThatIllegalArgumentException().isThrownBy(() -> GAUSSIAN.meanSk(m, duty, snr));
        assertThatIllegalArgumentException().isThrownBy(() -> COHERENT.skVariance(m, duty, snr));
    }

    private static double covariance(IntToDoubleFunction moment, int i, int j) {
        return moment.applyAsDouble(i + j) - moment.applyAsDouble(i) * moment.applyAsDouble(j);
    }

    private static double mean(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).sum() / count;
    }
}
