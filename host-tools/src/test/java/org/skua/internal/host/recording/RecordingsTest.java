package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.host.recording.Specimens.chunk;
import static org.skua.internal.host.recording.Specimens.counting;
import static org.skua.internal.host.recording.Specimens.dada;
import static org.skua.internal.host.recording.Specimens.wav;
import static org.skua.internal.host.recording.Specimens.wavFormat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.support.InputException;

class RecordingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "x.CU8, 00ff7f80, -127.5 127.5 -0.5 0.5",
        "x.complex16s, 807fff01, -128 127 -1 1",
        "x.complex32s, 0080ff7f, -32768 32767",
        "x.cu16_be, 00008001, -32767.5 1.5",
        "x.ri32_be, fffffffe, -2",
        "x.ru32_le, 02000080, 2.5",
        "x.cfile, 0000c03f000080bf, 1.5 -1",
        "x.rf64_be, 3ff8000000000000, 1.5"
    })
    void decodesRawSamplesByName(String name, String hex, String values) throws IOException {
        assertThat(Reading.of(folder.resolve(name), HexFormat.of().parseHex(hex))
                        .text())
                .isEqualTo(values);
    }

    @ParameterizedTest
    @CsvSource({
        "g001_433.92M_250k.cu8, 250e3, 433.92e6,",
        "G001_868M_1024K.CU8, 1024e3, 868e6,",
        "g002_13.56M_250k.cu8, 250e3, 13.56e6,",
        "rtlsdr_868.950M_1M6_samples2.cu8, 1.6e6, 868.95e6,",
        "sun_1420MHz_56M.cs8, 56e6, 1420e6,",
        "x_1.09GHz_2Msps.cs8, 2e6, 1.09e9,",
        "HackRF-20200101_101010-433_92MHz-2MSps-1MHz.complex16s, 2e6, 433.92e6,",
        "gqrx_20200101_101010_100300000_1800000_fc.raw, 1.8e6, 100.3e6,",
        "capture_2M.cu8, , , --sample-rate",
        "x_433M_868M_250k.cu8, 250e3, , --center-frequency",
        "x_100M_2.4MHz.cu8, , , --sample-rate",
        "x_100M_2MHz_2Msps.cu8, 2e6, 100e6,",
        "x_100M_5MHz_2Msps.cu8, 2e6, , --center-frequency",
        "x_2MHz_2Msps.cu8, 2e6, 2e6,",
        "hi_fs_2.4MHz_fc_1420.4MHz.cu8, 2.4e6, 1420.4e6,",
        "hi_1420MHz_bw_2MHz.cu8, , 1420e6,",
        "dish_3m_1420MHz.cu8, , 1420e6,",
        "40m_7100kHz_2Msps.cu8, 2e6, 7.1e6,",
        "remote_433_92MHz_2Msps.cu8, 2e6, 92e6, 433.92 MHz",
        "remote_001_433MHz_2Msps.cu8, 2e6, 433e6,",
        "20200813T065220Z_001_433MHz_2Msps.cu8, 2e6, 433e6,",
        "take2.cu8, , ,"
    })
    void takesFromANameOnlyWhatIsUnambiguous(String name, Double rateHz, Double frequencyHz, String option)
            throws IOException {
        Reading reading = Reading.of(folder.resolve(name), new byte[8]);
        assertThat(reading.info().sampleRateHz().stream().boxed().findAny()).isEqualTo(Optional.ofNullable(rateHz));
        assertThat(reading.info().centerFrequencyHz().stream().boxed().findAny())
                .isEqualTo(Optional.ofNullable(frequencyHz));
        assertThat(reading.warnings()).matches(option == null ? "" : ".*" + option + ".*");
    }

    @ParameterizedTest
    @CsvSource({
        "sun-f1.420405e+09-s2.400000e+06-t20240816101500.cfile, cf32, 2.4e6, 1420.405e6, 2024-08-16T10:15:00Z",
        "2023-08-05_18-02-45-250_6000000SPS_1701300000Hz.f32, cf32, 6e6, 1701.3e6, 2023-08-05T18:02:45.250Z",
        "2023-08-05_18-02-45_1024000SPS_137100000Hz.s8, cs8, 1024e3, 137.1e6, 2023-08-05T18:02:45Z",
        "2023-08-05_18-02-45_1024000SPS_137100000Hz.cs16, cs16, 1024e3, 137.1e6, 2023-08-05T18:02:45Z",
        "gqrx_20230806_151838_1420405000_2400000_fc_sun.raw, cf32, 2.4e6, 1420.405e6, 2023-08-06T15:18:38Z",
        "x_2021-03-04T05_06_07Z_433MHz_1Msps.cu8.001, cu8, 1e6, 433e6, 2021-03-04T05:06:07Z",
        "baseband_137914500Hz_20-29-20_24-09-2022_2Msps.cs16, cs16, 2e6, 137914500,"
    })
    void knowsTheNamesThatRecordersWrite(String name, String format, double rateHz, double frequencyHz, Instant start)
            throws IOException {
        Reading reading = Reading.of(folder.resolve(name), new byte[8]);
        assertThat(reading.recording().format()).isEqualTo(format);
        assertThat(reading.info().sampleRateHz()).hasValue(rateHz);
        assertThat(reading.info().centerFrequencyHz()).hasValue(frequencyHz);
        assertThat(reading.info().start()).isEqualTo(Optional.ofNullable(start));
    }

    @Test
    void contentComesBeforeTheNameAndTheUserBeforeBoth() throws IOException {
        byte[] content = wav(wavFormat(1, 2, 16, false), chunk("data", new byte[4]));
        assertThat(Reading.of(folder.resolve("x.cu8"), content).recording().format())
                .isEqualTo("wav");

        ReadOptions options = new ReadOptions(Optional.of("CS8"), OptionalDouble.of(5), OptionalDouble.of(7), 0);
        Reading reading = Reading.of(folder.resolve("x_433M_250k.cu8"), content, options);
        assertThat(reading.text()).startsWith("82 73 70 70");
        assertThat(reading.info().sampleRateHz()).hasValue(5);
        assertThat(reading.info().centerFrequencyHz()).hasValue(7);
        assertThat(reading.warnings()).contains("looks like wav");
    }

    @Test
    void faintNoiseIsNeverTakenForVdif() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            byte[] noise = new byte[1 << 14];
            for (int i = 0; i < noise.length; i++) {
                noise[i] = (byte) Math.round(random.nextGaussian() * 0.35);
            }
            try (Recording recording =
                    Recordings.open(Files.write(folder.resolve("x.cs8"), noise).toString(), ReadOptions.NONE)) {
                assertThat(recording.format()).isEqualTo("cs8");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "x.cu8, '', is empty",
        "x.bin, 01020304, --format",
        "x.cu8, 1f8b08000000, gzip -d",
        "x.npz, 934e554d5059, numpy.savez",
        "x.wav, 01020304, --format",
        "x.sigmf-data, 01020304, x.sigmf-meta is missing"
    })
    void refusesWithTheCure(String name, String hex, String message) {
        assertThatThrownBy(() -> Reading.of(folder.resolve(name), HexFormat.of().parseHex(hex)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, message);
    }

    @Test
    void refusesWhatIsNoFileAndWhatIsNotInIt() {
        assertThatThrownBy(() -> Recordings.open(folder + "/absent.cu8", ReadOptions.NONE))
                .hasMessageContaining("does not exist");
        assertThatThrownBy(() -> Recordings.open(folder.toString(), ReadOptions.NONE))
                .hasMessageContaining("is a folder");
        assertThatThrownBy(() -> Reading.of(folder.resolve("x.cu8"), new byte[8], Reading.stream(1)))
                .hasMessageContaining("no stream 1");
        assertThatThrownBy(() -> Reading.piped(new byte[8], Reading.format("mp3")))
                .hasMessageContaining("not a format");
        assertThatThrownBy(() -> Recordings.openSamples(
                        Files.write(folder.resolve("y.cu8"), new byte[1]).toString(), ReadOptions.NONE))
                .hasMessageContaining("holds no sample");
    }

    @Test
    void aCutSampleIsLeftOutOfAFileAndOfAPipe() throws IOException {
        byte[] content = counting(0, 10_001);
        for (Reading reading :
                List.of(Reading.of(folder.resolve("x.cs8"), content), Reading.piped(content, Reading.format("cs8")))) {
            assertThat(reading.values()).hasSize(10_000).endsWith(15f);
            assertThat(reading.warnings()).contains("cut short");
        }
    }

    @Test
    void aPipeMayBeLongerThanItsWindow() throws IOException {
        byte[] content = new byte[PipeBytes.WINDOW_BYTES + 100_000];
        new Random(2).nextBytes(content);
        float[] values = new float[content.length];
        try (Recording recording = Recordings.open(new ByteArrayInputStream(content), Reading.format("cs8"))) {
            SampleSource source = ((SampleRecording) recording).source();
            assertThat(source.read(values, 0, 3) + source.read(values, 6, content.length / 2 - 3))
                    .isEqualTo(content.length / 2);
        }
        assertThat(IntStream.range(0, content.length)
                        .filter(i -> values[i] != content[i])
                        .findAny())
                .isEmpty();
    }

    @Test
    void textFromAFileCannotSteerATerminal() throws IOException {
        Path file = Files.write(folder.resolve("x"), dada("NBIT 8;SOURCE a\033[2Jb%s", new byte[4]));
        try (Recording recording = Recordings.open(file.toString(), ReadOptions.NONE)) {
            assertThat(Description.of(recording, 2).text()).contains("a [2Jb%s", "first samples: 0 0");
        }
    }
}
