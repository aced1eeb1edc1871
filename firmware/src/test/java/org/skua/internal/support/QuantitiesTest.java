package org.skua.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2.4e6",
                "2.4M",
                "2400 kHz",
                " 2.4 mhz ",
                "2.4 MS/s",
                "2.4Msps",
                "2M4",
                "2_400_000",
                ".0024G",
                "+24E2k"
            })
    void readsWhatPeopleWrite(String text) {
        assertThat(Quantities.parseHz(text)).isEqualTo(2_400_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "M", "2,4M", "2,400", "2.4 MB", "NaN", "Infinity", "1e999", "0x10", "2.4M4", "2 400"})
    void refusesTheRest(String text) {
        assertThatThrownBy(() -> Quantities.parseHz(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("like 2.4e6");
    }

    @ParameterizedTest
    @CsvSource({"0, 0 Hz", "999.5, 999.5 Hz", "-77500, -77.5 kHz", "1420405751.768, 1.42040575177 GHz"})
    void formatsWithAPrefix(double hz, String text) {
        assertThat(Quantities.format(hz, "Hz")).isEqualTo(text);
    }
}
