package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.host.recording.Specimens.counting;
import static org.skua.internal.host.recording.Specimens.json;
import static org.skua.internal.host.recording.Specimens.tar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.support.InputException;

class SigmfReaderTest {
    private static final String GLOBAL = "'core:datatype': 'ri8', 'core:sample_rate': 10";

    @TempDir
    Path folder;

    private static byte[] metadata(String global, String captures) {
        return json("{'global': {" + global + "}, 'captures': [" + captures + "], 'annotations': []}");
    }

    private Reading read(String global, String captures, byte[] data) throws IOException {
        Files.write(folder.resolve("x.SIGMF-DATA"), data);
        return Reading.of(folder.resolve("x.sigmf-meta"), metadata(global, captures));
    }

    @Test
    void gapsTakeTimeButNoSampleIndex() throws IOException {
        Reading reading = read(
                GLOBAL + ", 'core:offset': 100",
                "{'core:sample_start': 100, 'core:global_index': 5000}, {'core:sample_start': 102, 'core:global_index': 5005}",
                counting(1, 4));
        assertThat(reading.text()).isEqualTo("1 2 NaN NaN NaN 3 4");
        assertThat(IntStream.rangeClosed(0, 7)
                        .mapToLong(reading.recording().origin().sampleIndex()::applyAsLong))
                .containsExactly(100L, 101L, 102L, 102L, 102L, 102L, 103L, 104L);
    }

    @ParameterizedTest
    @CsvSource({"00.200000000001Z, 1 2 3", "00.203Z, 1 2 3", "00.3+0000, 1 2 NaN 3", "00.4, 1 2 NaN NaN 3"})
    void timeStampsRevealAGapButJitterIsNone(String seconds, String values) throws IOException {
        String captures =
                "{'core:datetime': '2020-01-01T00:00:00Z'}, {'core:sample_start': 2, 'core:datetime': '2020-01-01T00:00:"
                        + seconds + "'}";
        assertThat(read(GLOBAL, captures, counting(1, 3)).text()).isEqualTo(values);
    }

    @Test
    void warnsOfAnAbsurdGapAndOfRetuning() throws IOException {
        String captures =
                "{'core:frequency': 1e6}, {'core:sample_start': 1, 'core:global_index': 1e18, 'core:frequency': 2e6}";
        Reading reading = read(GLOBAL, captures, counting(1, 2));
        assertThat(reading.text()).isEqualTo("1 NaN 2");
        assertThat(reading.warnings()).contains("too long to keep", "retuned, first to 2 MHz");
    }

    @Test
    void readsAForeignDatasetByEitherName() throws IOException {
        Path data = Files.write(folder.resolve("x.bin"), counting(1, 9));
        Reading reading = read(
                GLOBAL + ", 'core:dataset': '../x.bin', 'core:trailing_bytes': 1",
                "{'core:header_bytes': 2}, {'core:sample_start': 2, 'core:header_bytes': 3}",
                new byte[1]);
        assertThat(reading.text()).isEqualTo("3 4 8");
        assertThat(reading.recording().origin().dataset()).hasValue(data);
        assertThat(reading.recording().origin().metadata()).hasValue(folder.resolve("x.sigmf-meta"));
        assertThat(Reading.of(Recordings.open(data.toString(), ReadOptions.NONE))
                        .text())
                .isEqualTo("3 4 8");
    }

    @Test
    void seesThroughSinglesThatAreLabelledAsDoubles() throws IOException {
        Random random = new Random(1);
        ByteBuffer singles = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer doubles = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 1024).forEach(i -> singles.putFloat((float) random.nextGaussian()));
        IntStream.range(0, 512).forEach(i -> doubles.putDouble(singles.getFloat(4 * i)));
        Reading mislabelled = read("'core:datatype': 'cf64_le'", "", singles.array());
        assertThat(mislabelled.warnings()).contains("32-bit floats");
        assertThat(mislabelled.text())
                .startsWith(
                        read("'core:datatype': 'cf64_le'", "", doubles.array()).text());
    }

    @Test
    void readsAnyRecordingOfAnArchiveWithLongNamesAlsoWhenItIsCut() throws IOException {
        String deep = "folder/".repeat(30);
        List<String> names = List.of(deep + "a.sigmf-data", deep + "a.sigmf-meta", "b.sigmf-meta", "b.sigmf-data");
        byte[] archive = tar(names, counting(1, 2), metadata(GLOBAL, ""), metadata(GLOBAL, ""), counting(5, 512));
        assertThat(Reading.piped(archive, ReadOptions.NONE).text()).isEqualTo("1 2");

        Reading cut = Reading.of(
                folder.resolve("x"), Arrays.copyOf(archive, archive.length - 3 * 512 + 3), Reading.stream(1));
        assertThat(cut.text()).isEqualTo("5 6 7");
        assertThat(cut.warnings()).contains("cut short", "2 recordings");
    }

    @Test
    void readsMetadataSavedOnWindows() throws IOException {
        Files.write(folder.resolve("x.sigmf-data"), counting(1, 2));
        String text = new String(metadata(GLOBAL, ""), StandardCharsets.UTF_8).replace(" ", "\r\n");
        assertThat(Reading.of(folder.resolve("x.sigmf-meta"), text.getBytes(StandardCharsets.UTF_16))
                        .text())
                .isEqualTo("1 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'core:version': '1.0.0' | lacks core:datatype",
                "'core:datatype': 'cf16_le' | cf16_le",
                "'core:datatype': 'ri8', 'core:num_channels': 1e12 | core:num_channels",
                "'core:datatype': 'ri8', 'core:metadata_only': true | metadata_only",
                "'core:datatype': 'ri8', 'core:dataset': 'gone.bin' | gone.bin",
                "'core:datatype' 'ri8' | not valid JSON in line 1"
            })
    void refusesMetadataThatCannotBeUsed(String global, String cause) {
        assertThatThrownBy(() -> read(global, "", new byte[8]))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
