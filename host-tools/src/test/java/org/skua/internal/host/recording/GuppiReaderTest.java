package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.internal.host.recording.Specimens.counting;
import static org.skua.internal.host.recording.Specimens.guppiBlock;
import static org.skua.internal.host.recording.Specimens.join;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuppiReaderTest {
    /** Blocks of 12 bytes hold three steps of two channels, and a packet holds one step. */
    private static final String CARDS = "OBSNCHAN='2' NPOL=1 NBITS=8 TBIN=1e-6 PKTSIZE=4 ";

    @TempDir
    Path folder;

    private Reading read(ReadOptions options, byte[]... blocks) throws IOException {
        return Reading.of(folder.resolve("x.raw"), join(blocks), options);
    }

    @Test
    void dropsTheOverlapAndMarksALostBlock() throws IOException {
        String cards = CARDS + "OVERLAP=1 DIRECTIO='1' STT_IMJD=51544 STT_SMJD=60 PKTIDX=";
        Reading reading = read(
                ReadOptions.NONE,
                guppiBlock(cards + 10, counting(0, 12)),
                guppiBlock(cards + 12, counting(20, 12)),
                guppiBlock(cards + 16, counting(40, 12)));
        assertThat(reading.text(2)).isEqualTo("0 6 2 8 4 10 22 28 24 30 NaN NaN NaN NaN 42 48 44 50");
        assertThat(reading.info().start()).hasValue(Instant.parse("2000-01-01T00:01:00.000010Z"));
        assertThat(reading.warnings()).contains("2 samples are missing");
    }

    @Test
    void aCutBlockGivesTheChannelsThatItHolds() throws IOException {
        byte[] block = guppiBlock(CARDS + "CHAN_BW=-1", counting(1, 12));
        Reading reading = read(ReadOptions.NONE, Arrays.copyOf(block, block.length - 3));
        assertThat(reading.text()).isEqualTo("7 -8 1 -2 NaN NaN 3 -4 NaN NaN 5 -6");
        assertThat(reading.warnings()).contains("cut short");
    }

    @Test
    void aSliverOfABlockIsNotFilledOut() throws IOException {
        byte[] block = guppiBlock("OBSNCHAN=1024 NPOL=4", new byte[1 << 16]);
        Reading reading = read(ReadOptions.NONE, Arrays.copyOf(block, 1000));
        assertThat(reading.values()).isEmpty();
        assertThat(reading.warnings()).contains("cut short");
    }

    @Test
    void addsNoPaddingToAHeaderThatIsAligned() throws IOException {
        byte[] block = guppiBlock(CARDS + "DIRECTIO=1" + " X=1".repeat(24), counting(1, 4));
        assertThat(block).hasSize(5 * 512 + 4);
        assertThat(Reading.piped(block, ReadOptions.NONE).text()).isEqualTo("1 2 3 4");
    }

    @ParameterizedTest
    @CsvSource({
        "OBSNCHAN=2 NPOL=4 CHANMAJ=1, 1, 3 4 7 8",
        "OBSNCHAN=2 NPOL=2 CHAN_BW=1, 1, 3 4 7 8",
        "OBSNCHAN=2 NPOL=2, 0, 1 2 5 6 3 4 7 8",
        "OBSNCHAN=2 NPOL=4 NANTS=2, 2, 5 6",
        "OBSNCHAN=1 NPOL=4 NBITS=16, 1, 1541 2055",
        "OBSNCHAN=1 NPOL=4 NBITS=4, 1, 0 2 0 4 0 6 0 -8",
        "OBSNCHAN=1 NPOL=1 TBIN=5e-7 OBSBW=1, 0, 1 2 3 4 5 6 7 8"
    })
    void picksOneStreamOutOfEachLayout(String cards, int stream, String values) throws IOException {
        assertThat(read(Reading.stream(stream), guppiBlock(cards, counting(1, 8)))
                        .text())
                .isEqualTo(values);
    }

    @Test
    void theUserSettlesWhatNpol2Means() throws IOException {
        byte[] block = guppiBlock("OBSNCHAN=2 NPOL=2", counting(1, 8));
        assertThat(read(ReadOptions.NONE, block).warnings()).contains("--format guppi-2pol");
        assertThat(read(Reading.format("guppi-2pol"), block).text()).isEqualTo("1 2 5 6");
    }

    @Test
    void transposesABlockOfManyTiles() throws IOException {
        int steps = 700;
        byte[] data = new byte[1024 * steps * 2];
        new Random(1).nextBytes(data);
        List<Float> values =
                read(ReadOptions.NONE, guppiBlock("OBSNCHAN=1024 NPOL=1", data)).values();
        assertThat(IntStream.range(0, data.length)
                        .filter(i -> values.get(i) != data[(i / 2 % 1024 * steps + i / 2048) * 2 + i % 2])
                        .findAny())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "PKTSIZE=2, 0 10 20 40, 1 2 3 NaN 4, PKTIDX rises by 10",
        "X=1, 0 10 20 40, 1 2 3 NaN 4, missing",
        "PKTSIZE=1, 0 1 2 3, 1 2 3 4, PKTIDX rises by 1",
        "PKTSIZE=1, 0 4 8 12, 1 2 3 4, ''",
        "PKTSIZE=1, 0 0 0 0, 1 2 3 4, ''",
        "PKTSIZE=1, 0 4 0 4, 1 2 NaN 3 4, goes back"
    })
    void theBlocksThemselvesShowHowPacketsAreCounted(String size, String packets, String values, String warning)
            throws IOException {
        String[] counts = packets.split(" ", -1);
        Reading reading = read(
                ReadOptions.NONE,
                IntStream.range(0, counts.length)
                        .mapToObj(i ->
                                guppiBlock("OBSNCHAN=2 NPOL=1 " + size + " PKTIDX=" + counts[i], counting(i + 1, 4)))
                        .toArray(byte[][]::new));
        assertThat(reading.text(4)).isEqualTo(values);
        assertThat(reading.warnings()).matches(warning.isEmpty() ? "" : "(?s).*" + warning + ".*");
    }

    @Test
    void aStartNeedsToKnowWhatAPacketHolds() throws IOException {
        String cards = "OBSNCHAN=2 NPOL=1 TBIN=1 STT_IMJD=51544 PKTIDX=";
        byte[] first = guppiBlock(cards + 50, new byte[4]);
        assertThat(read(ReadOptions.NONE, first, guppiBlock(cards + 60, new byte[4]))
                        .info()
                        .start())
                .hasValue(Instant.parse("2000-01-01T00:00:05Z"));
        Reading alone = read(ReadOptions.NONE, first);
        assertThat(alone.info().start()).isEmpty();
        assertThat(alone.warnings()).contains("PKTSIZE");
    }
}
