package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.host.recording.Specimens.counting;
import static org.skua.internal.host.recording.Specimens.dada;
import static org.skua.internal.host.recording.Specimens.guppiBlock;
import static org.skua.internal.host.recording.Specimens.join;
import static org.skua.internal.host.recording.Specimens.json;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.settings.StreamChoice;

class SequenceTest {
    private static final String SCAN = "NBIT 8;TSAMP 1;FREQ 100;SOURCE A;UTC_START 2020-01-01-00:00:00;";

    @TempDir
    Path folder;

    private final List<String> names = new ArrayList<>();

    private void write(String name, byte[] content) throws IOException {
        names.add(Files.write(folder.resolve(name), content).toString());
    }

    private Reading read(ReadOptions options) throws IOException {
        return Reading.of(Recordings.open(names, options));
    }

    private static ReadOptions span(String start, String duration) {
        Span span = new Span(Optional.of(Span.Length.parse(start)), Optional.of(Span.Length.parse(duration)));
        return new ReadOptions(
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                StreamChoice.of(0),
                Optional.empty(),
                span);
    }

    @Test
    void followsTheOffsetsOfPsrdadaWithTheirGapsAndOverlaps() throws IOException {
        write("a", dada(SCAN + "OBS_OFFSET 9", counting(10, 2)));
        write("b", dada(SCAN + "OBS_OFFSET 3;OBS_OVERLAP 1", counting(4, 4)));
        write("c", dada(SCAN + "OBS_OFFSET 0", counting(1, 4)));
        assertThat(read(ReadOptions.NONE).text()).isEqualTo("1 2 3 4 5 6 7 NaN NaN 10 11");

        Reading part = read(span("5us", "5 samples"));
        assertThat(part.text()).isEqualTo("6 7 NaN NaN 10");
        assertThat(part.info().start()).hasValue(Instant.parse("2020-01-01T00:00:00.000005Z"));
        assertThat(read(span("8 samples", "1h")).text()).isEqualTo("NaN 10 11");
        assertThatThrownBy(() -> read(span("11 samples", "1"))).hasMessageContaining("ends after 11 samples");
    }

    @Test
    void dropsTheOverlapBetweenGuppiFiles() throws IOException {
        String cards = "OBSNCHAN=1 NPOL=1 NBITS=8 OVERLAP=1 PKTSIZE=1 TBIN=1e-6 OBSBW=0.5 STT_IMJD=58000 PKTIDX=";
        write("x.0000.raw", join(guppiBlock(cards + 0, counting(1, 4)), guppiBlock(cards + 3, counting(4, 4))));
        write("x.0001.raw", guppiBlock(cards + 6, counting(7, 4)));
        Reading reading = read(ReadOptions.NONE);
        assertThat(reading.text()).isEqualTo("1 2 3 4 5 6 7 8 9 10");
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void ordersPartsByNumberAndMarksOneThatIsMissing() throws IOException {
        for (int number : new int[] {10, 12, 9}) {
            write("20200101T000000Z_part" + number + ".ri8", counting(number * 10, 2));
        }
        Reading reading = read(ReadOptions.NONE);
        assertThat(reading.text()).isEqualTo("90 91 100 101 NaN NaN 120 121");
        assertThat(reading.warnings()).contains("a file is missing after");
        assertThat(Reading.of(Recordings.open(folder + "/*.ri8", ReadOptions.NONE))
                        .text())
                .isEqualTo(reading.text());
    }

    @Test
    void takesTimesInNamesToTheSecond() throws IOException {
        write("20200101T000000Z_2sps.ri8", counting(1, 5));
        write("20200101T000003Z_2sps.ri8", counting(6, 4));
        write("20200101T000006Z_2sps.ri8", counting(10, 1));
        assertThat(read(ReadOptions.NONE).text()).isEqualTo("1 2 3 4 5 6 7 8 9 NaN NaN 10");
    }

    @Test
    void aComputersClockMayBeALittleEarly() throws IOException {
        write("20200101T000000.500Z_2sps.ri8", counting(1, 4));
        write("20200101T000002.200Z_2sps.ri8", counting(5, 2));
        assertThat(read(ReadOptions.NONE).text()).isEqualTo("1 2 3 4 5 6");
    }

    @Test
    void aLocalTimeInANameOrdersFilesButDoesNotCountThem() throws IOException {
        write("baseband_20-29-25_24-09-2022.ri8", counting(3, 2));
        write("baseband_20-29-20_24-09-2022.ri8", counting(1, 2));
        assertThat(read(ReadOptions.NONE).text()).isEqualTo("1 2 NaN 3 4");
    }

    @Test
    void followsTheOffsetsOfSigmfAndTakesEachPairOnce() throws IOException {
        for (int offset : new int[] {3, 0}) {
            write("x" + (9 - offset) + ".sigmf-data", counting(offset, 2));
            write(
                    "x" + (9 - offset) + ".sigmf-meta",
                    json("{'global': {'core:datatype': 'ri8', 'core:offset': " + offset + "}}"));
        }
        assertThat(read(ReadOptions.NONE).text()).isEqualTo("0 1 NaN 3 4");
    }

    @Test
    void marksABreakBetweenFilesThatNothingTies() throws IOException {
        write("north.ri8", counting(1, 2));
        write("east.ri8", counting(3, 2));
        Reading reading = read(ReadOptions.NONE);
        assertThat(reading.text()).isEqualTo("1 2 NaN 3 4");
        assertThat(reading.warnings()).contains("Nothing tells that east.ri8 starts where north.ri8 ends");
    }

    @ParameterizedTest
    @CsvSource({
        "OBS_OFFSET 4;FREQ 101, centre frequency",
        "OBS_OFFSET 4;TSAMP 2, sample rate",
        "OBS_OFFSET 4;NDIM 2, samples",
        "OBS_OFFSET 4;SOURCE B, source",
        "OBS_OFFSET 8;NPOL 2, count of streams",
        "OBS_OFFSET 2, overlap in time",
        "OBS_OFFSET 0, overlap in time",
        "UTC_START 2020-01-02-00:00:00, lie between them"
    })
    void refusesFilesThatDoNotBelongTogether(String lines, String cause) throws IOException {
        write("x1", dada(SCAN, counting(1, 4)));
        write("x2", dada(lines + ";" + SCAN, counting(5, 4)));
        ReadOptions tuned = new ReadOptions(Optional.empty(), OptionalDouble.empty(), OptionalDouble.of(5), 0);
        assertThatThrownBy(() -> read(tuned)).hasMessageContainingAll("x1", "x2", "do not belong together", cause);
    }

    @Test
    void refusesAFileThatIsNamedTwiceOrCutWithinASample() throws IOException {
        write("x1.cs8", counting(1, 3));
        write("x2.cs8", counting(4, 3));
        assertThatThrownBy(() -> read(ReadOptions.NONE)).hasMessageContaining("Join the files with cat");
        names.set(1, names.get(0));
        assertThatThrownBy(() -> read(ReadOptions.NONE)).hasMessageContaining("named twice");
    }

    @ParameterizedTest
    @CsvSource({
        "2.5, 2500",
        "250 ms, 250",
        "1:01.5, 61500",
        "1:00:00, 3600000",
        "1e6 samples, 1000000",
        "2K Samples, 2000"
    })
    void readsLengthsAsPeopleWriteThem(String text, long steps) {
        assertThat(span(text, "1").span().firstStep(OptionalDouble.of(1000))).isEqualTo(steps);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "", "1,5", "5m", "NaN", "1e999"})
    void refusesOtherLengths(String text) {
        assertThatThrownBy(() -> Span.Length.parse(text)).hasMessageContaining("'1e6 samples'");
    }

    @ParameterizedTest
    @CsvSource({"sun_20240101.ri8, sun_20240102.ri8", "sun_2024-01-01.ri8, sun_2024-01-02.ri8"})
    void theDaysInNamesAreNotTheNumbersOfParts(String first, String second) throws IOException {
        write(second, counting(3, 2));
        write(first, counting(1, 2));
        assertThat(read(ReadOptions.NONE).text()).isEqualTo("1 2 NaN 3 4");
    }

    @Test
    void numberedFilesOfUnequalLengthsMayBeSeparateCaptures() throws IOException {
        write("g001.ri8", counting(1, 4));
        write("g002.ri8", counting(5, 3));
        assertThat(read(ReadOptions.NONE).warnings()).isEmpty();
        write("g003.ri8", counting(8, 3));
        assertThat(read(ReadOptions.NONE).warnings()).contains("separate captures");
    }
}
