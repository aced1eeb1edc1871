package org.skua.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.support.InputException;

class SettingsTomlTest {
    private static final String FILE = """
            instrument.name = "Ørsted mast"
            [fabric]
            fft_size = 4_096 # a comment
            s3 = false
            [detector]
            pfa = 1e-4
            mask = ["88M..108M", [1.0e9, 1.1e9]]
            [access]
            trusted_networks = ["10.0.0.0/8"]
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileSavedOnWindowsReadsTheSame(String encoding) throws IOException {
        Path file = folder.resolve("windows.toml");
        Files.writeString(file, "\uFEFF" + FILE.replace("\n", "\r\n"), Charset.forName(encoding));
        assertThat(SettingsToml.load(file, Settings.defaults()))
                .isEqualTo(load(FILE))
                .isEqualTo(Settings.defaults()
                        .with(Map.of(
                                "instrument.name", "Ørsted mast",
                                "fabric.fft_size", "4096",
                                "fabric.s3", "false",
                                "detector.pfa", "0.0001",
                                "detector.mask", "88M..108M, 1G..1.1G",
                                "access.trusted_networks", "10.0.0.0/8")));
    }

    @Test
    void anEmptyFileChangesNothing() throws IOException {
        assertThat(load("")).isEqualTo(Settings.defaults());
    }

    @Test
    void theListingOfSettingsIsASettingsFile() throws IOException {
        Settings settings = load(FILE).with(Map.of("instrument.name", "a \"b\" \\c"));
        assertThat(load(SettingsReference.toml(settings))).isEqualTo(settings);
    }

    @Test
    void aFaultIsToldWithItsFileAndPlace() {
        assertThatThrownBy(() -> load("[fabric]\nfft_sise = 256"))
                .hasMessageContainingAll("skua.toml", "Did you mean fabric.fft_size?");
        assertThatThrownBy(() -> load("\n\nfabric.window = hann\n")).hasMessageContainingAll("skua.toml", "line 3");
        assertThatThrownBy(() -> load("version = 2")).hasMessageContaining("later release");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "access.token = opensesame",
                "access.token = \"opensesame",
                "access.token \"opensesame\"",
                "access.tokn = \"opensesame\"",
                "access = \"opensesame\"",
                "access.token = \"opensesame\"\naccess.token = \"opensesame\""
            })
    void aBrokenFileDoesNotGiveTheTokenAway(String toml) {
        assertThatThrownBy(() -> load(toml)).isInstanceOf(InputException.class).hasMessageNotContaining("sesame");
    }

    private Settings load(String toml) throws IOException {
        return SettingsToml.load(Files.writeString(folder.resolve("skua.toml"), toml), Settings.defaults());
    }
}
