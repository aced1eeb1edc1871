package org.skua.internal.host.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.detect.Flags;
import org.skua.internal.host.output.Examples;
import org.skua.internal.host.output.Row;

class WaterfallTest {
    private static final double CHANCE = 0.0027;

    @ParameterizedTest
    @CsvSource({"1, 100001", "256, 64", "1000, 9001", "10001, 700", "65536, 100"})
    void aBurstOfOneCellSurvivesInItsPlace(int channels, int cells) {
        Waterfall waterfall = new Waterfall(channels, CHANCE);
        Row quiet = Examples.quietRow(channels, 1e-50);
        Row burst = Examples.quietRow(channels, 1e-50);
        int channel = channels * 2 / 3;
        int cell = cells / 7;
        burst.rawPower()[channel] = 1e-48;
        burst.flags()[channel] = Flags.GAUSSIAN;
        for (int t = 0; t < cells; t++) {
            waterfall.add(t == cell ? burst : quiet);
        }

        Map<String, Object> data = waterfall.data();
        byte[] levels = (byte[]) data.get("levels");
        long cellsPerPixel = (long) data.get("cellsPerPixel");
        int pixel =
                (int) (cell / cellsPerPixel * (int) data.get("height")) + channel / (int) data.get("channelsPerPixel");
        assertThat(levels.length).isLessThanOrEqualTo(1 << 21);
        assertThat((int) data.get("width")).isEqualTo((cells + cellsPerPixel - 1) / cellsPerPixel);
        assertThat(IntStream.range(0, levels.length).filter(i -> levels[i] != (byte) 128))
                .containsExactly(pixel);
        assertThat(0.5 * Math.sinh(((levels[pixel] & 0xFF) - 128) / 22.0)).isBetween(19.5, 20.5);
        assertThat(flag(data, pixel)).isEqualTo(Flags.GAUSSIAN);
    }

    @Test
    void chanceAlarmsDoNotPaintALongRecordingSuspect() {
        int channels = 8;
        Waterfall waterfall = new Waterfall(channels, CHANCE);
        Row row = Examples.quietRow(channels, 1);
        Random random = new Random(1);
        for (int t = 0; t < 1 << 20; t++) {
            Arrays.fill(row.flags(), Flags.CLEAN);
            for (int c = 0; c < channels; c++) {
                if (random.nextDouble() < (c == 0 ? 0.3 : CHANCE)) {
                    row.flags()[c] = Flags.SUSPECT;
                }
            }
            waterfall.add(row);
        }

        Map<String, Object> data = waterfall.data();
        assertThat(suspectShare(data, 0)).isGreaterThan(0.99);
        assertThat(suspectShare(data, 5)).isLessThan(2 * CHANCE);
    }

    private static double suspectShare(Map<String, Object> data, int y) {
        return IntStream.range(0, (int) data.get("width"))
                .map(x -> flag(data, x * (int) data.get("height") + y) == Flags.SUSPECT ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static byte flag(Map<String, Object> data, int pixel) {
        return (byte) ((((byte[]) data.get("flags"))[pixel / 4] >> (2 * (pixel % 4))) & 3);
    }
}
