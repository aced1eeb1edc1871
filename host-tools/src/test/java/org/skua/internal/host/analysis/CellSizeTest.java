package org.skua.internal.host.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;

class CellSizeTest {
    private static Optional<CellSize> fitting(Settings settings, boolean complex, int channels, long steps) {
        OptionalDouble unknown = OptionalDouble.empty();
        return CellSize.fitting(
                settings,
                new SignalInfo(complex, channels, 1, 1, unknown, unknown, Optional.empty(), OptionalLong.of(steps)),
                8);
    }

    @Test
    void theDefaultsStandFrom64CellsOn() {
        assertThat(fitting(Settings.defaults(), true, 1, 64 * 1024 * 97)).isEmpty();
        assertThat(fitting(Settings.defaults(), true, 1, 64 * 1024 * 97 - 1)).hasValue(new CellSize(1024, 96));
    }

    @ParameterizedTest
    @CsvSource({"true, 1, 16", "false, 1, 16", "true, 4, 1", "true, 1024, 1"})
    void everyLengthThatCanHaveItGetsEnoughCellsOfFirmVerdicts(boolean complex, int channels, int leastFftSize) {
        for (long steps = 64L * 32 * leastFftSize; steps < 64 * 1024 * 97; steps += steps / 7) {
            CellSize size =
                    fitting(Settings.defaults(), complex, channels, steps).orElseThrow();
            assertThat(steps / size.periodSteps(0)).isGreaterThanOrEqualTo(64);
            assertThat(size.accumulationLength()).isBetween(32, 97);
            assertThat(size.fftSize()).isBetween(leastFftSize, 1024);
        }
    }

    @Test
    void theFabricAndTheGapAreRespected() {
        Settings settings = Settings.defaults().with(Map.of("fabric.kind", "rtl", "fabric.gap_spectra", "10"));
        assertThat(fitting(settings, true, 1, 256 * 50 * 64)).hasValue(new CellSize(256, 40));
        assertThat(fitting(settings, true, 1, 10_000)).isEmpty();
    }
}
