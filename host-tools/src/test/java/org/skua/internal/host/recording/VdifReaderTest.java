package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.internal.host.recording.Specimens.counting;
import static org.skua.internal.host.recording.Specimens.join;
import static org.skua.internal.host.recording.Specimens.little;
import static org.skua.internal.host.recording.Specimens.vdifFrame;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.internal.settings.Settings;

class VdifReaderTest {
    @TempDir
    Path folder;

    /** Of thread 0, with three frames a second, and marked with its own number. */
    private static byte[] frame(int number) {
        return vdifFrame(100 + number / 3, number % 3, 0, true, number);
    }

    private Reading read(byte[]... frames) throws IOException {
        Reading file = Reading.of(folder.resolve("x.vdif"), join(frames));
        assertThat(Reading.piped(join(frames), Reading.format("vdif")).text()).isEqualTo(file.text());
        return file;
    }

    @Test
    void countsTheRateSortsTheFramesAndMarksALostOne() throws IOException {
        Reading reading = read(frame(2), frame(1), frame(4), frame(3), frame(3), frame(6));
        assertThat(reading.text(8)).isEqualTo("1.5 2.5 3.5 4.5 NaN 6.5");
        assertThat(reading.info().sampleRateHz()).hasValue(24);
        assertThat(reading.info().start()).hasValue(Instant.parse("2021-01-01T00:01:40.333333333Z"));
        assertThat(reading.warnings()).contains("8 samples are missing", "come twice");
    }

    @Test
    void neverBelievesTheTimeOfAnInvalidFrame() throws IOException {
        byte[] invalid = vdifFrame(999_999, 77, 0, false, 9);
        assertThat(read(invalid, frame(0), invalid, frame(2), frame(3), invalid).text(8))
                .isEqualTo("0.5 NaN 2.5 3.5 NaN");
    }

    @Test
    void aLoneWrongTimeCostsOneFrame() throws IOException {
        Reading reading = read(frame(0), vdifFrame(5, 1, 0, true, 9), frame(2), frame(3));
        assertThat(reading.text(8)).isEqualTo("0.5 NaN 2.5 3.5");
    }

    @Test
    void anAbsurdGapIsMarkedAndNotFilled() throws IOException {
        Reading reading = read(frame(1), frame(2), frame(3), vdifFrame(1_000_000_000, 0, 0, true, 9));
        assertThat(reading.text()).endsWith("3.5 NaN" + " 9.5".repeat(8));
        assertThat(reading.warnings()).contains("too long to keep");
    }

    @Test
    void findsItsWayPastStrayBytesAndKeepsACutFrame() throws IOException {
        Reading reading = read(frame(0), counting(1, 13), frame(1), Arrays.copyOf(frame(2), 37));
        assertThat(reading.text()).isEqualTo("0.5 ".repeat(8) + "1.5 ".repeat(8) + "2.5 2.5");
        assertThat(reading.warnings()).contains("passed over", "cut short");
        assertThat(reading.info().sampleRateHz()).isEmpty();
    }

    @Test
    void streamsAreTheThreadsInAscendingOrderOnOneClock() throws IOException {
        byte[] content =
                join(vdifFrame(100, 1, 7, true, 71), vdifFrame(100, 0, 3, true, 30), vdifFrame(100, 1, 3, true, 31));
        assertThat(Reading.of(folder.resolve("x"), content, Reading.stream(0)).text(8))
                .isEqualTo("30.5 31.5");
        assertThat(Reading.of(folder.resolve("x"), content, Reading.stream(1)).text(8))
                .isEqualTo("NaN 71.5");
    }

    @Test
    void recognisesTwosComplement() throws IOException {
        byte[] codes = new byte[512];
        IntStream.range(0, codes.length).forEach(i -> codes[i] = (byte) (i % 41 - 20));
        Reading reading = read(little(32).putInt(8, 544 / 8).putInt(12, 7 << 26).array(), codes);
        assertThat(reading.values()).startsWith(-20 / 35.5f, -19 / 35.5f);
        assertThat(reading.warnings()).contains("two's complement");
    }

    @Test
    void tunedChannelsAreTakenToAscendOnlyWithAWarning() throws IOException {
        byte[] content = frame(0);
        content[11] = 2;
        Settings tuned = Settings.defaults().with(Map.of("source.format", "vdif", "source.center_frequency", "600M"));
        assertThat(Reading.piped(content, ReadOptions.of(tuned)).warnings()).contains("--invert-spectrum");
        Settings inverted = tuned.with(Map.of("source.invert_spectrum", "true"));
        assertThat(Reading.piped(content, ReadOptions.of(inverted)).warnings()).isEmpty();
    }
}
