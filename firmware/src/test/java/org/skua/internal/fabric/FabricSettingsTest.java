package org.skua.internal.fabric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.skua.internal.support.InputException;

class FabricSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "0, 97, FFT size",
        "1000, 97, FFT size",
        "-2147483648, 97, FFT size",
        "131072, 97, FFT size",
        "1024, 7, M",
        "1024, 1048577, M"
    })
    void refusesImpossibleSizes(int fftSize, int accumulationLength, String culprit) {
        assertThatThrownBy(() -> FabricSettings.of(fftSize, accumulationLength, true))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(culprit + " cannot be", "Choose");
    }

    @Test
    void namesTheRealBinOfEachCoarseChannel() {
        assertThat(FabricSettings.of(16, 8, false).realChannels(3)).containsExactly(0, 8, 16);
        assertThat(FabricSettings.of(1, 8, false).realChannels(3)).containsExactly(0, 1, 2);
        assertThat(FabricSettings.of(16, 8, true).realChannels(3)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aWindowIsReadAsItIsWritten(Window window) {
        assertThat(Window.parse(window.label())).isEqualTo(window);
        assertThat(Window.parse(window.name())).isEqualTo(window);
    }

    @Test
    void anUnknownWindowGetsTheList() {
        assertThatThrownBy(() -> Window.parse("kaiser")).hasMessageContainingAll("kaiser", "blackman-harris");
    }
}
