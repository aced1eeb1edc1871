package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.signal.SignalInfo;

class AxesTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private static SignalInfo signal(boolean complex, int channels, OptionalDouble rateHz, OptionalDouble centerHz) {
        return new SignalInfo(complex, channels, 1, 1, rateHz, centerHz, Optional.of(START), OptionalLong.empty());
    }

    @ParameterizedTest
    @CsvSource({
        // complex, coarse channels, N, channels, first, last; at 160 Hz about 1000 Hz
        "true,  1, 16, 16,  920, 1070",
        "false, 1, 16,  8, 1000, 1070",
        "true,  4,  1,  4,  760, 1240",
        "true,  4, 16, 64,  680, 1310",
        "false, 4, 16, 32,  840, 1150",
        "false, 4,  1,  4,  880, 1120",
    })
    void placesChannels(boolean complex, int coarse, int fftSize, int channels, double firstHz, double lastHz) {
        Axes axes = Axes.of(signal(complex, coarse, OptionalDouble.of(160), OptionalDouble.of(1000)), fftSize, 97, 0);

        assertThat(axes.channels()).isEqualTo(channels);
        assertThat(axes.frequencyHz(0)).isEqualTo(firstHz);
        assertThat(axes.frequencyHz(channels - 1)).isEqualTo(lastHz);
        assertThat(axes.tuned()).isTrue();
    }

    @Test
    void givesOffsetsWithoutACentreAndNothingWithoutARate() {
        Axes offsets = Axes.of(signal(true, 1, OptionalDouble.of(160), OptionalDouble.empty()), 16, 97, 0);
        Axes unknown = Axes.of(signal(true, 1, OptionalDouble.empty(), OptionalDouble.of(1000)), 16, 97, 0);

        assertThat(offsets.tuned()).isFalse();
        assertThat(offsets.frequencyHz(8)).isZero();
        assertThat(unknown.frequencyHz(8)).isNaN();
        assertThat(unknown.cellSeconds()).isNaN();
        assertThat(unknown.timeOfCell(3)).isEmpty();
    }

    @Test
    void keepsTimeThroughGapsAndPast48BitsOfSamples() {
        long days = 100;
        Axes axes = Axes.of(signal(false, 1, OptionalDouble.of(125e6), OptionalDouble.empty()), 1000, 97, 28)
                .withFirstSample(days * 86_400 * 125_000_000);

        assertThat(axes.sampleOfCell(2000) - axes.firstSample()).isEqualTo(250_000_000);
        assertThat(axes.timeOfCell(2000)).contains(START.plusSeconds(days * 86_400 + 2));
    }
}
