package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.host.recording.Specimens.counting;
import static org.skua.internal.host.recording.Specimens.dada;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

class DadaReaderTest {
    @TempDir
    Path folder;

    private Reading read(String lines, byte[] data, ReadOptions options) throws IOException {
        return Reading.of(folder.resolve("x"), dada(lines, data), options);
    }

    @Test
    void turnsALowerSidebandOver() throws IOException {
        Reading complex = read("NBIT 8;NDIM 2;NCHAN 3;BW -3;FREQ 100", counting(1, 6), ReadOptions.NONE);
        assertThat(complex.text()).isEqualTo("5 -6 3 -4 1 -2");
        assertThat(complex.info().sampleRateHz()).hasValue(1e6);
        assertThat(complex.info().centerFrequencyHz()).hasValue(100e6);

        Reading real = read("NBIT 8;NDIM 1;BW -4;FREQ 100;TSAMP 0.125", counting(1, 9), ReadOptions.NONE);
        assertThat(real.text()).isEqualTo("1 -2 3 -4 5 -6 7 -8 9");
        assertThat(real.info().centerFrequencyHz()).hasValue(98e6);
    }

    @Test
    void aRealBandHangsFromTheUsersFrequencyOrAboutTheHeadersMiddle() throws IOException {
        ReadOptions tuned = ReadOptions.of(Settings.defaults().with(Map.of("source.center_frequency", "200M")));
        assertThat(read("NBIT 8;BW -4;FREQ 100", counting(1, 4), tuned).info().centerFrequencyHz())
                .hasValue(196e6);

        ReadOptions inverted = ReadOptions.of(Settings.defaults().with(Map.of("source.invert_spectrum", "true")));
        Reading reading = read("NBIT 8;BW 4;FREQ 100", counting(1, 4), inverted);
        assertThat(reading.info().centerFrequencyHz()).hasValue(98e6);
        assertThat(reading.text()).isEqualTo("1 -2 3 -4");
    }

    @Test
    void anOffsetCountsTheLeapSecondThatItSpans() throws IOException {
        String lines = "NBIT 8;TSAMP 1;UTC_START 2016-12-31-23:59:50;OBS_OFFSET 20000000";
        assertThat(read(lines, new byte[1], ReadOptions.NONE).info().start())
                .hasValue(Instant.parse("2017-01-01T00:00:09Z"));
    }

    @Test
    void followsTheOrderThatIsGivenAndWarnsWhereNoneIs() throws IOException {
        String lines = "NBIT 8;NPOL 2;NCHAN 2";
        Reading assumed = read(lines, counting(1, 4), ReadOptions.NONE);
        assertThat(assumed.text()).isEqualTo("1 2");
        assertThat(assumed.warnings()).contains("--format dada-tfp");
        assertThat(read(lines, counting(1, 4), Reading.format("dada-tfp")).text())
                .isEqualTo("1 3");
        assertThat(read(lines + ";ORDER TFP", counting(1, 4), Reading.stream(1)).text())
                .isEqualTo("2 4");
    }

    @Test
    void readsWholeHeapsOfMeerkatFromAFileOrAPipe() throws IOException {
        byte[] data = new byte[2 * 1024 + 100];
        IntStream.range(0, data.length).forEach(i -> data[i] = (byte) (i / 256));
        byte[] content = dada("NBIT 8;NPOL 2;NCHAN 2;INSTRUMENT MKBF", data);
        for (Reading reading : List.of(
                Reading.of(folder.resolve("x"), content, Reading.stream(1)),
                Reading.piped(content, Reading.stream(1)))) {
            assertThat(reading.text()).isEqualTo(("2 3 ".repeat(256) + "6 7 ".repeat(256)).strip());
            assertThat(reading.warnings()).contains("cut short");
        }
    }

    @Test
    void startsAtAnOffsetOf64BitsAfterALongHeaderWhateverTheFileSizeSays() throws IOException {
        String lines = "HDR_SIZE 4100\r;NBIT 8 # bits;TSAMP 1;FILE_SIZE 99;MJD_START 51544.5;OBS_OFFSET 86400000000";
        Reading reading = read(lines, new byte[] {0, 0, 0, 0, 5, 6}, ReadOptions.NONE);
        assertThat(reading.text()).isEqualTo("5 6");
        assertThat(reading.info().start()).hasValue(Instant.parse("2000-01-02T12:00:00Z"));
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "NBIT 8;HDR_SIZE 4000000000, HDR_SIZE",
        "NBIT 8;NCHAN 2147483647, NCHAN",
        "NBIT 8;NPOL 0, NPOL",
        "HEADER DADA, NBIT",
        "NBIT 8;STATE Intensity, voltages"
    })
    void refusesAHeaderThatCannotBeRead(String lines, String cause) {
        assertThatThrownBy(() -> read(lines, new byte[8], ReadOptions.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void caspsrStoresFourSamplesOfEachPolarisationInTurn() throws IOException {
        byte[] content = dada("NBIT 8;NPOL 2;INSTRUMENT CASPSR", counting(1, 27));
        for (Reading reading : List.of(
                Reading.of(folder.resolve("x"), content, Reading.stream(1)),
                Reading.piped(content, Reading.stream(1)))) {
            assertThat(reading.text()).isEqualTo("5 6 7 8 13 14 15 16 21 22 23 24");
            assertThat(reading.warnings()).contains("cut short");
        }
        assertThat(Reading.piped(content, Reading.format("dada-tpf")).text()).startsWith("1 3 5");
    }

    @Test
    void theUwlStoresBlocksOf2048InOffsetBinary() throws IOException {
        ByteBuffer codes = ByteBuffer.allocate(2 * 2 * 2048 * 4);
        codes.order(ByteOrder.LITTLE_ENDIAN);
        for (int sample = 0; codes.hasRemaining(); sample++) {
            codes.putChar((char) (32768 + sample)).putChar((char) 32767);
        }
        Reading reading = read("NBIT 16;NDIM 2;NPOL 2;INSTRUMENT Medusa", codes.array(), Reading.stream(1));
        assertThat(reading.values()).hasSize(2 * 4096).startsWith(2048.5f, -0.5f, 2049.5f);
        assertThat(reading.text(2 * 1024)).isEqualTo("2048.5 3072.5 6144.5 7168.5");
        assertThat(read("NBIT 8;NDIM 2;NPOL 2;INSTRUMENT Medusa", new byte[8], ReadOptions.NONE)
                        .warnings())
                .contains("order of its own");
    }
}
