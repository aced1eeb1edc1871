package org.skua.internal.host.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.detect.Frame;

class SumsCheckTest {
    private static Frame noise(int channels, int m, double weight) {
        SplittableRandom random = new SplittableRandom(m);
        Frame frame = new Frame(channels, false);
        for (int i = 0; i < channels * m; i++) {
            double power = random.nextExponential();
            frame.s1()[i / m] += (float) (weight * power);
            frame.s2()[i / m] += (float) (weight * power * power);
        }
        return frame;
    }

    private static Optional<String> warning(int m, Frame frame) {
        SumsCheck check = new SumsCheck(m, 1);
        check.add(frame);
        return check.warning();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 97, 6104})
    void theRightMPassesWithCarriersInAQuarterOfTheBand(int m) {
        Frame frame = noise(400, m, 1);
        for (int c = 0; c < 100; c++) {
            frame.s2()[c] = frame.s1()[c] * frame.s1()[c] / m;
        }
        assertThat(warning(m, frame)).isEmpty();
    }

    @Test
    void aWrongMIsToldWithTheOneThatFits() {
        assertThat(warning(97, noise(2000, 512, 1)).orElseThrow()).containsPattern("about 51\\d spectra, not 97");
        assertThat(warning(97, noise(70_000, 64, 1)).orElseThrow()).containsPattern("about 6[3-6] spectra");
    }

    @ParameterizedTest
    @CsvSource({"16, 4", "64, 2", "64, 24", "97, 1000", "1024, 2"})
    void spectraThatWereAveragedGetTheirShapeAndThenNoAdvice(int m, int shape) {
        RandomDataGenerator random = new RandomDataGenerator(m);
        Frame frame = new Frame(4000, false);
        for (int c = 0; c < frame.channels(); c++) {
            double[] cell = DoubleStream.generate(() -> random.nextGamma(shape, 1))
                    .limit(m)
                    .toArray();
            frame.s1()[c] = (float) DoubleStream.of(cell).sum();
            frame.s2()[c] =
                    (float) DoubleStream.of(cell).map(power -> power * power).sum();
        }
        String advised = warning(m, frame).orElseThrow().replaceAll(".*--set detector.shape=(\\d+)\\.", "$1");
        assertThat(Double.valueOf(advised)).isCloseTo(shape, withinPercentage(5));

        SumsCheck told = new SumsCheck(m, Double.parseDouble(advised));
        told.add(frame);
        assertThat(told.warning()).isEmpty();
    }

    @Test
    void aShapeThatWasGivenInErrorIsTakenBack() {
        SumsCheck check = new SumsCheck(97, 2);
        check.add(noise(2000, 97, 1));
        assertThat(check.warning().orElseThrow()).contains("detector.shape=1.");
    }

    @Test
    void aFewCellsProveNothing() {
        assertThat(warning(97, noise(20, 64, 1))).isEmpty();
    }

    @Test
    void meansAndZerosAreTold() {
        assertThat(warning(97, noise(20, 97, 1.0 / 97)).orElseThrow()).contains("s2 above s1 squared");
        assertThat(warning(97, noise(20, 97, 0)).orElseThrow()).contains("No cell is usable");
    }
}
