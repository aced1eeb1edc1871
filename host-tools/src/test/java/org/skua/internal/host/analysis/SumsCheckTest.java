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
        return warning(m, 1, frame);
    }

    private static Optional<String> warning(int m, double shape, Frame frame) {
        SumsCheck check = new SumsCheck(m, shape);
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

    @ParameterizedTest
    @ValueSource(doubles = {1.0 / 64, 1e-25})
    void anS2OnAnotherScaleIsNotBlamedOnM(double scale) {
        Frame frame = noise(2000, 64, 1);
        for (int c = 0; c < frame.channels(); c++) {
            frame.s2()[c] *= (float) scale;
        }
        assertThat(warning(64, frame).orElseThrow()).contains("not the means").doesNotContain("-M");
    }

    @Test
    void aWrongMIsToldWithTheOneThatFits() {
        assertThat(warning(97, noise(2000, 512, 1)).orElseThrow()).containsPattern("about 51\\d spectra, not 97");
        assertThat(warning(97, noise(70_000, 64, 1)).orElseThrow()).containsPattern("about 6[3-6] spectra");
    }

    private static Frame averaged(int channels, int m, double shape) {
        RandomDataGenerator random = new RandomDataGenerator(m);
        Frame frame = new Frame(channels, false);
        for (int c = 0; c < channels; c++) {
            double[] cell = DoubleStream.generate(() -> random.nextGamma(shape, 1))
                    .limit(m)
                    .toArray();
            frame.s1()[c] = (float) DoubleStream.of(cell).sum();
            frame.s2()[c] =
                    (float) DoubleStream.of(cell).map(power -> power * power).sum();
        }
        return frame;
    }

    /** The detector takes a channel whose SK is 4 % low for a carrier. */
    @ParameterizedTest
    @CsvSource({"97, 100", "97, 110", "97, 88", "16, 17", "1000, 1024"})
    void anMThatIsOnlyALittleWrongIsToldToo(int given, int m) {
        Frame frame = noise(20_000, m, 1);
        String advised = warning(given, frame).orElseThrow().replaceAll(".*about (\\d+) spectra.*", "$1");
        assertThat(Double.valueOf(advised)).isCloseTo(m, withinPercentage(0.5));
        assertThat(warning(m, frame)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "8, 2, 1",
        "16, 4, 1",
        "64, 2, 1",
        "64, 24, 1",
        "97, 1000, 1",
        "1024, 2, 1",
        "64, 24, 20",
        "64, 24, 32",
        "97, 2.5, 1",
        "97, 0.5, 1"
    })
    void spectraThatWereAveragedGetTheirShapeAndThenNoAdvice(int m, double shape, double given) {
        Frame frame = averaged(4000, m, shape);
        String advised = warning(m, given, frame).orElseThrow().replaceAll(".*--set detector.shape=([\\d.]+)\\.", "$1");
        assertThat(Double.valueOf(advised)).isCloseTo(shape, withinPercentage(5));
        assertThat(warning(m, Double.parseDouble(advised), frame)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"8, 0.5", "8, 1", "16, 1", "32, 2", "97, 1", "64, 24", "8, 1000"})
    void noiseOfTheGivenLawGetsNoAdviceFromFewCellsOrMany(int m, double shape) {
        for (int cells : new int[] {100, 1000, 65_536}) {
            assertThat(warning(m, shape, averaged(cells, m, shape))).isEmpty();
        }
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
