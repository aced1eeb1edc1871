package org.skua.internal.fabric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.detect.Frame;
import org.skua.internal.fabric.sim.Sums;

class FrameMirrorTest {
    /** One spectrum whose powers are whole numbers, so that every sum is exact. */
    private static Frame frame(int channels, IntUnaryOperator amplitude) {
        double[] bins = new double[2 * channels];
        for (int c = 0; c < channels; c++) {
            bins[2 * c] = amplitude.applyAsInt(c);
        }
        Sums sums = new Sums();
        sums.clear(channels, true);
        sums.addSpectrum(bins);
        Frame frame = new Frame(channels, true, true);
        sums.copyTo(frame);
        return frame;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 64, 12, 37})
    void givesTheSumsOfTheReversedSpectrumOrNaN(int channels) {
        Frame turned = frame(channels, c -> c + 1);
        new FrameMirror(channels).turnOver(turned);

        Frame expected = frame(channels, c -> channels - c);
        assertThat(turned.s1()).isEqualTo(expected.s1());
        assertThat(turned.s2()).isEqualTo(expected.s2());
        assertThat(turned.s3()).isEqualTo(expected.s3());
        for (int group = 0; group < expected.bandSums().length; group++) {
            if (Integer.bitCount(channels) == 1 || !Float.isNaN(turned.bandSums()[group])) {
                assertThat(turned.bandSums()[group]).isEqualTo(expected.bandSums()[group]);
            }
        }
    }
}
