package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.host.recording.Specimens.ascii;
import static org.skua.internal.host.recording.Specimens.chunk;
import static org.skua.internal.host.recording.Specimens.join;
import static org.skua.internal.host.recording.Specimens.little;
import static org.skua.internal.host.recording.Specimens.wav;
import static org.skua.internal.host.recording.Specimens.wavFormat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.signal.SignalInfo;

class WavReaderTest {
    private static final byte[] IQ16 = wavFormat(1, 2, 16, false);
    private static final byte[] TWO_SAMPLES = {1, 0, 2, 0, 3, 0, -4, -1};

    @TempDir
    Path folder;

    private Reading read(byte[] content) throws IOException {
        return Reading.of(folder.resolve("x"), content);
    }

    @Test
    void joinsManyDataChunksPastOddOnes() throws IOException {
        byte[] kiwi = chunk("kiwi", new byte[10]);
        byte[] data = chunk("data", TWO_SAMPLES);
        byte[] content = wav(chunk("LIST", new byte[3]), IQ16, kiwi, data, kiwi, data, chunk("LIST", new byte[201]));
        for (Reading reading : List.of(read(content), Reading.piped(content, ReadOptions.NONE))) {
            assertThat(reading.text()).isEqualTo("1 2 3 -4 1 2 3 -4");
            assertThat(reading.warnings()).isEmpty();
        }
    }

    @Test
    void readsExtensibleFormatsAndRealStreams() throws IOException {
        Reading mono = read(wav(wavFormat(1, 1, 24, true), chunk("data", new byte[] {-2, -1, -1, 0, 0, 1})));
        assertThat(mono.text()).isEqualTo("-2 65536");
        assertThat(mono.info().complex()).isFalse();

        byte[] three = wav(
                wavFormat(3, 3, 64, true),
                chunk("data", little(24).putDouble(16, 0.25).array()));
        assertThat(Reading.of(folder.resolve("x"), three, Reading.stream(2)).text())
                .isEqualTo("0.25");
    }

    @Test
    void takesTheTuningFromEitherKindOfAuxiChunk() throws IOException {
        ByteBuffer binary =
                ByteBuffer.allocate(164).order(ByteOrder.LITTLE_ENDIAN).putInt(32, (int) 2_400_000_000L);
        binary.asShortBuffer().put(new short[] {2021, 3, 4, 4, 5, 6, 7, 250});
        SignalInfo after = read(wav(IQ16, chunk("data", TWO_SAMPLES), chunk("auxi", binary.array())))
                .info();
        assertThat(after.centerFrequencyHz()).hasValue(2.4e9);
        assertThat(after.start()).hasValue(Instant.parse("2021-03-04T05:06:07.250Z"));

        byte[] xml = "<?xml?><Definition RadioCenterFreq=\"162550000\" UTCSeconds=\"86400\"/>"
                .getBytes(StandardCharsets.UTF_16LE);
        SignalInfo before =
                read(wav(IQ16, chunk("auxi", xml), chunk("data", TWO_SAMPLES))).info();
        assertThat(before.centerFrequencyHz()).hasValue(162.55e6);
        assertThat(before.start()).hasValue(Instant.parse("1970-01-02T00:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource({"0, All are read", "4000, cut short", "4294967295, ''"})
    void readsAllSamplesWhateverLengthWasLeftInTheHeader(long stated, String warning) throws IOException {
        byte[] content = wav(IQ16, chunk("data", stated, new byte[400]));
        assertThat(read(content).values()).hasSize(200);
        assertThat(read(content).warnings()).contains(warning);
        assertThat(Reading.piped(content, ReadOptions.NONE).values()).hasSize(200);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsPast4GiBFromRf64AndFromALengthThatWrapped(boolean rf64) throws IOException {
        long dataBytes = (1L << 32) + 4096;
        byte[] ds64 = chunk("ds64", little(28).putLong(8, dataBytes).array());
        byte[] head = join(
                chunk(rf64 ? "RF64" : "RIFF", -1, ascii("WAVE")),
                rf64 ? ds64 : new byte[0],
                wavFormat(3, 512, 32, false),
                chunk("data", rf64 ? -1 : dataBytes, new byte[0]));
        Path path = folder.resolve("sparse.wav");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.write(head);
            file.seek(head.length + dataBytes - 4);
            file.write(join(little(4).putFloat(7).array(), chunk("LIST", new byte[4096])));
        }
        try (SampleRecording recording = Recordings.openSamples(path.toString(), Reading.stream(511))) {
            int steps = (int) (dataBytes / 2048);
            assertThat(recording.source().info().steps()).hasValue(steps);
            // Only the length is found in two ways, so one slow pass over the samples will do.
            if (rf64) {
                float[] values = new float[steps + 1];
                assertThat(recording.source().read(values, 0, steps + 1)).isEqualTo(steps);
                assertThat(values[steps - 1]).isEqualTo(7);
                assertThat(recording.progress()).hasValue(1);
            }
        }
    }

    @Test
    void refusesCompressedSamples() {
        assertThatThrownBy(() -> read(wav(wavFormat(7, 1, 8, false), chunk("data", TWO_SAMPLES))))
                .hasMessageContaining("PCM");
    }

    @ParameterizedTest
    @CsvSource({
        "2, vlf_48kHz.wav, , ''",
        "1, vlf_48kHz_16bit.wav, , ''",
        "2, 20200813T065220Z_77500_station_iq.wav, 77500, ''",
        "1, 20200813T065220Z_7100000_lsb.wav, 7.1e6, --invert-spectrum",
        "1, tone_1kHz.wav, 1e3, --center-frequency 0"
    })
    void aNameTunesIqAndTunesSoundOnlyWithAWarning(int channels, String name, Double frequencyHz, String warning)
            throws IOException {
        Reading reading =
                Reading.of(folder.resolve(name), wav(wavFormat(1, channels, 16, false), chunk("data", TWO_SAMPLES)));
        assertThat(reading.info().centerFrequencyHz().stream().boxed().findAny())
                .isEqualTo(Optional.ofNullable(frequencyHz));
        assertThat(reading.warnings()).matches(warning.isEmpty() ? "" : ".*" + warning + ".*");
    }

    @Test
    void tellsOfANameThatContradictsTheHeader() throws IOException {
        byte[] auxi = little(164).putInt(32, (int) 10_489_750_000L).array();
        byte[] content = wav(IQ16, chunk("auxi", auxi), chunk("data", TWO_SAMPLES));
        assertThat(Reading.of(folder.resolve("x_10489750kHz.wav"), content).warnings())
                .contains("10.48975 GHz", "--center-frequency");
        assertThat(Reading.of(folder.resolve("x_1899815kHz.wav"), content).warnings())
                .isEmpty();
    }
}
