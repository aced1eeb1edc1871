package org.skua.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.support.InputException;

class SettingsTest {
    private static final Settings DEFAULTS = Settings.defaults();

    @Test
    void defaultsAreThePromisedOnes() {
        assertThat(DEFAULTS.published())
                .containsAllEntriesOf(Map.of(
                        "fabric.kind", "sim",
                        "fabric.fft_size", "1024",
                        "fabric.accumulation_length", "97",
                        "detector.pfa", "0.0013499",
                        "stream.destination", "127.0.0.1:7148",
                        "control.listen", "127.0.0.1:7147",
                        "web.listen", "127.0.0.1:8080"));
        assertThat(DEFAULTS.get(Keys.STORAGE_DIRECTORY)).isAbsolute().hasFileName("skua");
        assertThat(DEFAULTS.with(DEFAULTS.published())).isEqualTo(DEFAULTS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fabric.fft_size         | 256.0                  | 256
            fabric.window           | Hanning                | hann
            fabric.s3               | OFF                    | false
            detector.pfa            | 1E-4                   | 0.0001
            detector.pfa            | 0.00000001             | 1e-8
            detector.design         | Evolving               | evolving
            source.sample_rate      | 2400 kHz               | 2400000
            detector.mask           | 88..108 MHz, 1G..2G,   | 88M..108M, 1000M..2000M
            detector.mask           | -1.5e6 .. -250k        | -1.5M..-0.25M
            detector.mask           | 0..10k                 | 0M..0.01M
            storage.quota           | 1.5 GB                 | 1500 MB
            storage.quota           | 1MiB                   | 1048576 B
            stream.destination      | [::1]:9                | [::1]:9
            web.listen              | OFF                    | off
            access.trusted_networks | 10.0.0.0/8,192.168.1.7 | 10.0.0.0/8, 192.168.1.7/32
            """)
    void readsManySpellingsAndShowsOne(String key, String written, String shown) {
        assertThat(DEFAULTS.with(Map.of(key, written)).published()).containsEntry(key, shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fabric.fft_size            | 1000
            fabric.fft_size            | 4294968320
            fabric.accumulation_length | 97.5
            fabric.accumulation_length | 1e999999999
            detector.pfa               | NaN
            detector.pfa               | 0,001
            detector.pfa               | 0.01f
            detector.mask              | 108M..88M
            detector.mask              | 88M-108M
            detector.mask              | 1420,4M
            stream.destination         | 127.0.0.1:0
            stream.destination         | 127.0.0.1:70000
            control.listen             | 7147
            storage.quota              | 12
            access.trusted_networks    | localhost
            access.trusted_networks    | 10.0.0.0/33
            access.trusted_networks    | 10.1/16
            """)
    void refusesNamingTheKeyTheRangeAndTheValue(String key, String written) {
        assertThatThrownBy(() -> DEFAULTS.with(Map.of(key, written)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(key, Keys.named(key).type().range(), written);
    }

    @Test
    void tellsEveryFaultOfAChangeAtOnce() {
        assertThatThrownBy(() -> DEFAULTS.with(Map.of("fabric.fft_size", "3", "detector.pfa", "2", "fabric.s3", "no")))
                .hasMessageContainingAll("fabric.fft_size", "detector.pfa");
    }

    @ParameterizedTest
    @CsvSource({
        "fabric.fft_szie, fabric.fft_size",
        "fabric.fft-size, fabric.fft_size",
        "FABRIC.FFT_SIZE, fabric.fft_size",
        "pfa, detector.pfa",
        "fabric.pfa, detector.pfa",
        "acumulation_length, fabric.accumulation_length",
        "controll.listen, control.listen"
    })
    void suggestsTheKeyThatWasMeant(String written, String meant) {
        assertThatThrownBy(() -> Keys.named(written)).hasMessageEndingWith("Did you mean " + meant + "?");
    }

    @Test
    void aPresetIsAShorthandThatFollowsWhatItStandsFor() {
        Settings fst = DEFAULTS.with(Map.of("fabric.preset", "fst"));
        assertThat(fst.get(Keys.GAP_SPECTRA)).isEqualTo(200 * 97);
        Settings longCells = fst.with(Map.of("fabric.preset", "M9766"));
        assertThat(longCells.get(Keys.ACCUMULATION_LENGTH)).isEqualTo(9766);
        assertThat(longCells.get(Keys.GAP_SPECTRA)).isZero();

        Settings mixed = DEFAULTS.with(Map.of("fabric.preset", "m9766", "fabric.gap_spectra", "5"));
        assertThat(mixed.published())
                .containsEntry("fabric.accumulation_length", "9766")
                .containsEntry("fabric.preset", "custom");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "storage.directory",
                "source.input",
                "board.bitstream",
                "control.listen",
                "web.listen",
                "access.token",
                "access.trusted_networks"
            })
    void pathsListenersAndSecretsCannotChangeOverTheNetwork(String key) {
        assertThatThrownBy(() -> DEFAULTS.withLive(Map.of(key, ""))).hasMessageContaining("over the network");
    }

    @Test
    void theTokenIsNeverShown() {
        Settings settings = DEFAULTS.with(Map.of("access.token", "opensesame"));
        assertThat(settings.get(Keys.TOKEN)).contains("opensesame");
        assertThat(settings + settings.text(Keys.TOKEN) + SettingsReference.toml(settings))
                .doesNotContain("opensesame");
        assertThatThrownBy(() -> DEFAULTS.with(Map.of("access.token", "open sesame")))
                .hasMessageNotContaining("sesame");
    }

    @Property(seed = "5", tries = 5000)
    void anyTextIsRefusedOrReadsBackAsItIsShown(@ForAll("keys") String key, @ForAll("texts") String text) {
        Settings settings;
        try {
            settings = DEFAULTS.with(Map.of(key, text));
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageStartingWith(key).hasMessageNotContaining("\n");
            return;
        }
        assertThat(DEFAULTS.with(settings.published())).isEqualTo(settings);
    }

    @Provide
    Arbitrary<String> keys() {
        return Arbitraries.of(DEFAULTS.published().keySet());
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.oneOf(
                Arbitraries.strings().withChars("0123456789.e-Mk,: /").ofMaxLength(9),
                Arbitraries.strings().ascii().ofMaxLength(12),
                Arbitraries.doubles().between(0, 1).ofScale(12).map(String::valueOf));
    }
}
