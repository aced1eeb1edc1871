package org.skua.internal.detect.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.detect.Frame;
import org.skua.detect.WindowedScene;
import org.skua.internal.detect.Rig;

/** The law of V against simulated noise, through a Hann window and a bandpass that falls by 12 dB. */
class BandLawTest {
    private static final int CHANNELS = 32;
    private static final int CELLS = 20_000;

    @ParameterizedTest
    @CsvSource({"8, 0", "8, 25", "64, 0", "64, 18", "64, 25"})
    void vHasAMeanOf1AndATailWithinItsLaw(int m, int group) {
        Channels channels = new Channels(Rig.setup(CHANNELS, m, List.of(4.0 / 9, 1.0 / 36)));
        BandLaw law = channels.bandLaw;
        Frame frame = new Frame(CHANNELS, true, true);
        History.Row row = new History.Row(frame.s1(), frame.s2(), frame.s3(), frame.bandSums());
        History history = new History(
                channels, Stream.generate(() -> row).limit(History.CELLS).toList());
        WindowedScene scene = new WindowedScene(CELLS, CHANNELS, m, m + group).gain((cell, c) -> Math.pow(2, -c / 8.0));
        int first = law.groups.firstChannel(group);
        int last = law.groups.lastChannel(group);
        double[] rms = new double[CHANNELS];
        double[] v = new double[CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            scene.draw(cell, frame);
            history.add(true, 0);
            double sum = 0;
            for (int c = first; c <= last; c++) {
                rms[c] = law.rms(row, c);
                sum += row.s1[c];
            }
            v[cell] = law.variance(row, group, sum, 0) / law.predicted(rms, first, last);
        }
        assertThat(Arrays.stream(v).average().orElseThrow()).isCloseTo(1, within(0.005 + 0.7 / m));
        // A normal law has 455 of these cells beyond 2σ, and 27 beyond 3σ.
        assertThat(Arrays.stream(v).filter(x -> law.sigmasAbove(x, 1, 1) < -2).count())
                .isBetween(40L, 455L);
        assertThat(Arrays.stream(v).filter(x -> law.sigmasAbove(x, 1, 1) < -3).count())
                .isLessThanOrEqualTo(27);
    }
}
