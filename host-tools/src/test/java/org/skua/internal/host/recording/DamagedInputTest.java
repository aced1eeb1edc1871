package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.skua.internal.host.recording.Specimens.ascii;
import static org.skua.internal.host.recording.Specimens.chunk;
import static org.skua.internal.host.recording.Specimens.counting;
import static org.skua.internal.host.recording.Specimens.dada;
import static org.skua.internal.host.recording.Specimens.guppiBlock;
import static org.skua.internal.host.recording.Specimens.join;
import static org.skua.internal.host.recording.Specimens.json;
import static org.skua.internal.host.recording.Specimens.little;
import static org.skua.internal.host.recording.Specimens.npy;
import static org.skua.internal.host.recording.Specimens.tar;
import static org.skua.internal.host.recording.Specimens.vdifFrame;
import static org.skua.internal.host.recording.Specimens.wav;
import static org.skua.internal.host.recording.Specimens.wavFormat;
import static org.skua.internal.host.recording.Specimens.zip;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import org.apache.commons.io.file.PathUtils;
import org.skua.detect.Frame;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.support.InputException;

/** Whatever is done to a recording, it is read to its end or refused with a message: soon, and in little memory. */
class DamagedInputTest {
    private static final long MAX_ALLOCATED_BYTES = 128 << 20;
    private static final int[] AWKWARD_WORDS = {0, -1, 1, 8, Integer.MAX_VALUE, Integer.MIN_VALUE, 0xFFFFFF, 0xFFFF};
    private static final String[] AWKWARD_NUMBERS = {
        "0",
        "-1",
        "3",
        "0.5",
        "65536",
        "1e-300",
        "1e300",
        "NaN",
        "2147483648",
        "4000000000000000000",
        "99999999999999999999"
    };

    private static final String METADATA = """
            {'global': {'core:datatype': 'ci16_le', 'core:sample_rate': 1000, 'core:num_channels': 2, 'core:offset': 0,
                        'core:trailing_bytes': 8},
             'captures': [{'core:sample_start': 0, 'core:global_index': 0, 'core:frequency': 5, 'core:header_bytes': 8,
                           'core:datetime': '2020-01-01T00:00:00Z'},
                          {'core:sample_start': 4, 'core:global_index': 9, 'core:datetime': '2020-01-01T00:00:01Z'},
                          {'core:sample_start': 8, 'core:datetime': '2020-01-01T00:00:02Z'}]}""";
    private static final String DADA = "HDR_SIZE 4096;NBIT 8;NDIM 2;NPOL 2;NCHAN 2;TSAMP 1;BW -2;FREQ 9;OBS_OFFSET 8;";
    private static final String GUPPI =
            "OBSNCHAN=2 NPOL=4 NBITS=8 NANTS=1 OVERLAP=1 DIRECTIO=1 TBIN=1e-6 CHAN_BW=-1 OBSFREQ=9 STT_IMJD=5 STT_SMJD=1 PKTSIZE=8 PKTIDX=";

    private final Path folder;
    private final List<Map.Entry<String, byte[]>> specimens;

    DamagedInputTest() throws IOException {
        folder = Files.createTempDirectory("skua-test");
        byte[] data = counting(0, 256);
        Files.write(folder.resolve("x.sigmf-data"), data);
        byte[] ds64 = chunk("ds64", little(28).putLong(8, 256).array());
        specimens = List.of(
                Map.entry("x.sigmf-meta", json(METADATA)),
                Map.entry(
                        "x.sigmf",
                        tar(
                                List.of("x".repeat(99) + ".sigmf-meta", "x".repeat(99) + ".sigmf-data"),
                                json(METADATA),
                                data)),
                Map.entry(
                        "x.wav",
                        wav(
                                ds64,
                                wavFormat(1, 2, 16, true),
                                chunk("auxi", counting(0, 68)),
                                chunk("data", -1, data),
                                chunk("data", data))),
                Map.entry("x.dada", dada(DADA + "UTC_START 2020-01-01-00:00:00", data)),
                Map.entry("y.dada", dada(DADA + "MJD_START 5;INSTRUMENT MKBF", counting(0, 4096))),
                Map.entry("x.guppi", join(guppiBlock(GUPPI + 0, data), guppiBlock(GUPPI + 62, data))),
                Map.entry(
                        "x.vdif",
                        join(IntStream.range(0, 8)
                                .mapToObj(i -> vdifFrame(9 + i / 4, i / 2 % 2, i % 2, true, i))
                                .toArray(byte[][]::new))),
                Map.entry("x.npz", zip(false, npy(3, 2, true, i -> i), npy(3, 2, false, i -> i))),
                Map.entry("y.npz", zip(true, npy(3, 2, true, i -> i), npy(3, 2, false, i -> i))));
    }

    @AfterProperty
    void removeFolder() throws IOException {
        PathUtils.deleteDirectory(folder);
    }

    @Example
    void theSpecimensAreSoundToBeginWith() throws IOException {
        for (Map.Entry<String, byte[]> specimen : specimens) {
            Path file = Files.write(folder.resolve(specimen.getKey()), specimen.getValue());
            try (Recording recording = Recordings.open(file.toString(), ReadOptions.NONE)) {
                assertThat(Description.of(recording, 2).text())
                        .contains("first ")
                        .doesNotContain("cut short");
            }
        }
    }

    @Property(tries = 2000, seed = "1", shrinking = ShrinkingMode.OFF)
    void isReadOrRefused(@ForAll Random random) throws IOException {
        Map.Entry<String, byte[]> specimen = specimens.get(random.nextInt(specimens.size()));
        byte[] damaged = specimen.getValue();
        for (int blows = 1 + random.nextInt(3); blows > 0 && damaged.length >= 4; blows--) {
            damaged = damage(damaged.clone(), random);
        }
        Path file = Files.write(folder.resolve(specimen.getKey()), damaged);
        boolean piped = random.nextInt(16) == 0;

        long allocated = assertTimeoutPreemptively(Duration.ofMinutes(2), () -> {
            readOrRefuse(file, piped);
            return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
        });

        assertThat(allocated).isLessThan(MAX_ALLOCATED_BYTES);
    }

    private static byte[] damage(byte[] bytes, Random random) {
        int at = random.nextInt(Math.min(bytes.length - 3, random.nextBoolean() ? 200 : Integer.MAX_VALUE));
        return switch (random.nextInt(5)) {
            case 0 -> Arrays.copyOf(bytes, at);
            case 1 ->
                ByteBuffer.wrap(bytes)
                        .put(at, (byte) (bytes[at] ^ (1 << random.nextInt(8))))
                        .array();
            case 2 ->
                little(bytes.length)
                        .put(bytes)
                        .putInt(at & ~1, AWKWARD_WORDS[random.nextInt(AWKWARD_WORDS.length)])
                        .array();
            default -> replaceNumber(new String(bytes, StandardCharsets.ISO_8859_1), random);
        };
    }

    /** Blanks after the number give way, so that a card keeps its width. */
    private static byte[] replaceNumber(String text, Random random) {
        List<MatchResult> numbers =
                Pattern.compile("\\b\\d[\\d.e-]* *").matcher(text).results().toList();
        if (numbers.isEmpty()) {
            return ascii(text);
        }
        MatchResult number = numbers.get(random.nextInt(numbers.size()));
        String awkward = AWKWARD_NUMBERS[random.nextInt(AWKWARD_NUMBERS.length)];
        String blanks = " ".repeat(Math.max(0, number.group().length() - awkward.length()));
        return ascii(text.substring(0, number.start()) + awkward + blanks + text.substring(number.end()));
    }

    private static void readOrRefuse(Path file, boolean piped) throws IOException {
        try (Recording recording = piped
                ? Recordings.open(Files.newInputStream(file), ReadOptions.NONE)
                : Recordings.open(file.toString(), ReadOptions.NONE)) {
            assertThat(Description.of(recording, 2).text()).contains(recording.format());
            if (recording instanceof SumsRecording sums) {
                Frame frame = new Frame(sums.channels(), sums.hasS3());
                for (long cell = 1; cell < sums.cells(); cell++) {
                    assertThat(sums.read(frame)).isTrue();
                }
            } else {
                SampleSource source = ((SampleRecording) recording).source();
                int steps = Layout.MAX_STEP_VALUES / source.info().valuesPerStep();
                float[] block = new float[Layout.MAX_STEP_VALUES];
                long values = 0;
                while (source.read(block, 0, steps) == steps) {
                    values += block.length;
                }
                assertThat(values).isLessThan(1L << 28);
            }
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).contains(". ").doesNotContain("\n", "Exception");
        }
    }
}
