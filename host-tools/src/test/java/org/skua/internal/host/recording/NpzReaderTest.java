package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.skua.internal.host.recording.Specimens.npy;
import static org.skua.internal.host.recording.Specimens.zip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.detect.Frame;
import org.skua.internal.support.InputException;

class NpzReaderTest {
    @TempDir
    Path folder;

    private SumsRecording open(byte[] content) throws IOException {
        return (SumsRecording)
                Recordings.open(Files.write(folder.resolve("x"), content).toString(), ReadOptions.NONE);
    }

    private static long readAll(SumsRecording sums) throws IOException {
        try (sums) {
            Frame frame = new Frame(sums.channels(), sums.hasS3());
            long cells = 0;
            while (sums.read(frame)) {
                cells++;
            }
            return cells;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachArrayHasItsOwnOrderOverManyTiles(boolean compressed) throws IOException {
        int cells = 300;
        int channels = 4000;
        try (SumsRecording sums =
                open(zip(compressed, npy(cells, channels, true, i -> i), npy(cells, channels, false, i -> i)))) {
            Frame frame = new Frame(channels, false);
            for (int cell = 0; cell < cells; cell++) {
                assertThat(sums.read(frame)).isTrue();
                int channel = cell * 13;
                assertThat(Math.scalb(frame.s1()[channel], frame.powerExponent()))
                        .isEqualTo((float) (cell * channels + channel));
                assertThat(Math.scalb(frame.s2()[channel], 2 * frame.powerExponent()))
                        .isEqualTo((float) (cell * channels + channel));
            }
            assertThat(sums.read(frame)).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1e-15, 1, 1e15, 1e100})
    void cubesOfAnyScaleFitBesideDeadChannels(double scale) throws IOException {
        double[] s1 = {3 * scale, 0, Double.NaN};
        byte[][] arrays = IntStream.rangeClosed(1, 3)
                .mapToObj(n -> npy(1, 3, false, i -> Math.pow(s1[i], n)))
                .toArray(byte[][]::new);
        try (SumsRecording sums = open(zip(false, arrays))) {
            Frame frame = new Frame(3, true);
            sums.read(frame);
            assertThat(Math.scalb((double) frame.s3()[0], 3 * frame.powerExponent()))
                    .isCloseTo(Math.pow(s1[0], 3), withinPercentage(1e-5));
            assertThat(frame.s1()[1]).isZero();
            assertThat(frame.s1()[2]).isNaN();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCutArchiveGivesTheCellsThatItHolds(boolean compressed) throws IOException {
        Random random = new Random(1);
        byte[] array = npy(1000, 16, false, i -> random.nextDouble());
        byte[] whole = zip(compressed, array, array, array);

        SumsRecording withinS2 = open(Arrays.copyOf(whole, whole.length / 2));
        assertThat(readAll(withinS2)).isBetween(400L, 510L);
        assertThat(withinS2.warnings()).singleElement().asString().contains("of 1000 cells");

        SumsRecording withinS3 = open(Arrays.copyOf(whole, whole.length * 5 / 6));
        assertThat(readAll(withinS3)).isEqualTo(1000);
        assertThat(withinS3.hasS3()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFlippedBitFailsTheChecksum(boolean fortran) throws IOException {
        byte[] archive = zip(false, npy(10, 10, fortran, i -> 1), npy(10, 10, fortran, i -> 1));
        archive[500] ^= 1;
        assertThatThrownBy(() -> readAll(open(archive)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "|O; 1, 1; pickled",
                "<c8; 1, 1; real numbers",
                "<f8; 4,; [cells, channels]",
                "<f8; 0, 4; empty",
                "<f8; 2, 2; one shape",
                "<f8; 99999999999, 1000; claims",
                "<f8; 1, 99999999999; at most"
            })
    void refusesWhatAreNoSums(String descr, String shape, String cause) {
        assertThatThrownBy(() -> open(zip(true, npy(descr, false, shape, new byte[32]), npy(1, 1, false, i -> 1))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void namesTheArraysThatItFound() {
        assertThatThrownBy(() -> open(zip(true, npy(1, 1, false, i -> 1)))).hasMessageContaining("holds [s1]");
    }
}
