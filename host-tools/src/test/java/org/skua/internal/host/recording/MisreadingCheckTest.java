package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.host.recording.Specimens.ascii;
import static org.skua.internal.host.recording.Specimens.chunk;
import static org.skua.internal.host.recording.Specimens.dada;
import static org.skua.internal.host.recording.Specimens.guppiBlock;
import static org.skua.internal.host.recording.Specimens.join;
import static org.skua.internal.host.recording.Specimens.json;
import static org.skua.internal.host.recording.Specimens.little;
import static org.skua.internal.host.recording.Specimens.wav;
import static org.skua.internal.host.recording.Specimens.wavFormat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.settings.Settings;

class MisreadingCheckTest {
    private static final int VALUES = 8192;

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    private static byte[] codes(int bits, IntToDoubleFunction value) {
        ByteBuffer bytes = ByteBuffer.allocate(VALUES * bits / 8).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < VALUES; i++) {
            long code = Math.round(value.applyAsDouble(i));
            if (bits == 8) {
                bytes.put((byte) code);
            } else {
                bytes.putShort((short) code);
            }
        }
        return bytes.array();
    }

    /** Wraps I/Q in a container that says nothing of its sign beyond what is usual for it. */
    private Reading read(String container, int bits, byte[] data, ReadOptions options) throws IOException {
        if (container.equals("sigmf")) {
            Files.write(folder.resolve("x.sigmf-meta"), json("{'global': {'core:datatype': 'cu" + bits + "_le'}}"));
            return Reading.of(folder.resolve("x.sigmf-data"), data, options);
        }
        byte[] content = switch (container) {
            case "wav" -> wav(wavFormat(1, 2, bits, false), chunk("data", data));
            case "dada" -> dada("NDIM 2;NBIT " + bits, data);
            case "guppi" -> guppiBlock("OBSNCHAN=2 NPOL=1 NBITS=" + bits, data);
            case "vdif" ->
                join(
                        little(32)
                                .putInt(8, 4 + data.length / 8)
                                .putInt(12, 1 << 31 | (bits - 1) << 26)
                                .array(),
                        data);
            default -> data;
        };
        return Reading.of(folder.resolve("x." + container), content, options);
    }

    private static ReadOptions adviceIn(Reading reading) {
        Matcher option = Pattern.compile("--format ([\\w-]+)").matcher(reading.warnings());
        assertThat(option.find()).as(reading.warnings()).isTrue();
        return Reading.format(option.group(1));
    }

    @ParameterizedTest
    @CsvSource({
        "cu8, 8, 0, 20", "cu8, 8, 0, 0.8", "cs8, 8, 128, 40", "cs16, 16, 32768, 300", "wav, 8, 0, 20",
                "wav, 16, 32768, 3000",
        "sigmf, 8, 0, 20", "sigmf, 16, 0, 50", "dada, 8, 128, 20", "guppi, 8, 128, 20", "vdif, 8, 0, 20",
                "vdif, 16, 0, 500"
    })
    void theWrongSignIsToldInAnyContainerAndItsAdviceCuresIt(String container, int bits, int zero, double rms)
            throws IOException {
        byte[] data = codes(bits, i -> zero + rms * random.nextGaussian());
        Reading misread = read(container, bits, data, ReadOptions.NONE);
        assertThat(misread.warnings()).doesNotContain("gain");

        Reading cured = read(container, bits, data, adviceIn(misread));
        assertThat(cured.warnings()).isEmpty();
        double fullScale = cured.info().fullScale();
        assertThat(cured.values()).allMatch(value -> Math.abs(value) / fullScale < (6 * rms + 1) / (1 << (bits - 1)));
    }

    @ParameterizedTest
    @CsvSource({"0, 300", "0, 5000", "126, 0.5", "140, 1"})
    void clippingAndAToneAtFullScaleAreNotTakenForIt(double amplitude, double rms) throws IOException {
        byte[] data = codes(
                8, i -> Math.max(-128, Math.min(127, amplitude * Math.sin(0.7 * i) + rms * random.nextGaussian())));
        assertThat(read("rs8", 8, data, ReadOptions.NONE).warnings()).doesNotContain("--format");
    }

    @ParameterizedTest
    @CsvSource({"wav, 1, 0", "wav, -0.5, 20", "wav, 0, 0", "cs16, 1, 0"})
    void oneSignalInBothChannelsIsToldAndItsAdviceCuresIt(String container, double gain, double ownRms)
            throws IOException {
        double[] sound = DoubleStream.generate(() -> 1000 * random.nextGaussian())
                .limit(VALUES / 2)
                .toArray();
        byte[] data = codes(16, i -> i % 2 == 0 ? sound[i / 2] : gain * sound[i / 2] + ownRms * random.nextGaussian());
        Reading cured = read(container, 16, data, adviceIn(read(container, 16, data, ReadOptions.NONE)));
        assertThat(cured.warnings()).isEmpty();
        assertThat(cured.info().complex()).isFalse();
        assertThat(cured.values()).hasSize(VALUES / 2).startsWith((float) Math.round(sound[0]), (float)
                Math.round(sound[1]));

        Reading insisted = read(container, 16, data, Reading.format(container + "-iq"));
        assertThat(insisted.warnings()).isEmpty();
        assertThat(insisted.info().complex()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "NCHAN 64, 40, never negative",
        "BW 100;TSAMP 10, 40, never negative",
        "NCHAN 64;BW 62.5;TSAMP 131.072, 0, too long",
        "STATE Stokes, 0, STATE is Stokes"
    })
    void detectedPowerInPsrdadaIsRefusedUnlessTheUserKnowsBetter(String lines, int mean, String cause)
            throws IOException {
        byte[] content = dada("NBIT 8;" + lines, codes(8, i -> mean + 4 * random.nextGaussian()));
        assertThatThrownBy(() -> Reading.of(folder.resolve("x"), content))
                .hasMessageContainingAll(cause, "detected power", "dada-voltages");
        assertThat(Reading.of(folder.resolve("x"), content, Reading.format("dada-voltages"))
                        .values())
                .hasSize(VALUES);
    }

    @Test
    void powerIsToldInOtherContainersAndAConverterWithAnOffsetIsNot() throws IOException {
        assertThat(read("rs16", 16, codes(16, i -> 500 * random.nextExponential()), ReadOptions.NONE)
                        .warnings())
                .contains("detected power");
        byte[] offset = dada("NBIT 16;BW 50;TSAMP 0.01", codes(16, i -> 2048 + 300 * random.nextGaussian()));
        assertThat(Reading.of(folder.resolve("x"), offset).warnings()).isEmpty();
    }

    @Test
    void twoStreamsThatAreOneAreNotAddedInSilence() throws IOException {
        double[] noise = DoubleStream.generate(() -> 20 * random.nextGaussian())
                .limit(VALUES / 2)
                .toArray();
        byte[] content = dada("NBIT 8;NPOL 2", codes(8, i -> noise[i / 2] + 5 * random.nextGaussian()));
        ReadOptions sum = ReadOptions.of(Settings.defaults().with(Map.of("source.stream", "sum")));
        assertThat(Reading.of(folder.resolve("x"), content, sum).warnings()).contains("much the same noise");
        assertThatThrownBy(() -> Reading.of(folder.resolve("x"), dada("NBIT 8;NPOL 4", new byte[8]), sum))
                .hasMessageContaining("--stream 0+1");
    }

    @Test
    void formatsThatAreNotReadAreNamed() {
        byte[] drx = Arrays.copyOf(HexFormat.of().parseHex("dec0de5c"), 4128);
        Map.of(
                        "LWA DRX,",
                        join(drx, drx),
                        "Mark 5B",
                        HexFormat.of().parseHex("eddeadab0000"),
                        "ZIQ",
                        ascii("ZIQ_1"),
                        "FLAC",
                        ascii("fLaC1"))
                .forEach((name, content) -> assertThatThrownBy(() -> Reading.of(folder.resolve("x.dat"), content))
                        .hasMessageContaining(name));
        assertThatThrownBy(() -> Reading.of(folder.resolve("x"), join(new byte[100], drx, drx)))
                .hasMessageContaining("LWA DRX");
        assertThatThrownBy(() -> Reading.of(folder.resolve("x.s16"), new byte[8]))
                .hasMessageContaining("cs16 for I/Q, or rs16");
        assertThatThrownBy(() -> Reading.piped(new byte[8], Reading.format("wav-tfp")))
                .hasMessageContaining("not a format");
    }
}
