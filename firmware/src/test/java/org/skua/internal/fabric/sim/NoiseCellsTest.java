package org.skua.internal.fabric.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Window;
import org.skua.statistics.BandGroups;

class NoiseCellsTest {
    private static final int FRAMES = 400;

    /**
     * The powers of channels 1 and 2 apart have the covariances 4/9 and 1/36 under a Hann window. The widest groups of
     * the pool give the variance to about 1 %.
     */
    @ParameterizedTest
    @CsvSource({"RECT, 97, 0, 0", "HANN, 97, 0.44444, 0.02778", "HANN, 9766, 0.44444, 0.02778"})
    void thePowerOfEachGroupVariesAsThatOfWindowedNoise(Window window, int m, double near, double far) {
        NoiseCells cells = new NoiseCells(m, window);
        Frame frame = new Frame(101, true, true);
        BandGroups groups = BandGroups.of(frame.channels());
        double[] variances = new double[groups.count()];
        for (int i = 0; i < FRAMES; i++) {
            cells.accept(frame);
            for (int group = 0; group < groups.count(); group++) {
                double sum = IntStream.rangeClosed(groups.firstChannel(group), groups.lastChannel(group))
                        .mapToDouble(channel -> frame.s1()[channel])
                        .sum();
                variances[group] += (frame.bandSums()[group] - sum * sum / m) / (m - 1) / FRAMES;
            }
        }
        for (int group = 0; group < groups.count(); group++) {
            int width = groups.lastChannel(group) - groups.firstChannel(group) + 1;
            double expected = width + 2 * near * (width - 1) + 2 * far * (width - 2);
            assertThat(variances[group]).as("group %d", group).isCloseTo(expected, withinPercentage(5));
        }
    }
}
