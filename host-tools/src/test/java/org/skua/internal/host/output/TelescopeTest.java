package org.skua.internal.host.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.host.recording.Pointing;

class TelescopeTest {
    /** In VDIF, Mk is the station on Mauna Kea. */
    @ParameterizedTest
    @CsvSource({"MeerKAT, 64", "Green Bank, 6", "Ef, 8", "KAT-7, 65", "Mk,"})
    void aNameOrAStationCodeGivesTheNumberOfItsOwnTelescopeOnly(String name, Integer id) {
        Pointing pointing = new Pointing(Optional.empty(), Optional.of(name), Optional.empty());
        assertThat(Telescope.of(pointing).map(Telescope::id)).isEqualTo(Optional.ofNullable(id));
    }
}
