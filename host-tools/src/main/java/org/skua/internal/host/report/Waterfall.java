package org.skua.internal.host.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.util.FastMath;
import org.skua.detect.Flags;
import org.skua.internal.host.output.Row;

/**
 * A picture of a stream of any length. When it is full, neighbouring pixels merge in time or in frequency. A pixel
 * shows the strongest of its cells and any Gaussian or coherent flag among them, so a burst of one cell stays in sight.
 * For one thread.
 */
final class Waterfall {
    private static final int MOST_PIXELS = 1 << 21;
    private static final int MOST_COLUMNS = 1 << 14;

    /**
     * A pixel's power is coded in one byte, as ZERO + STEPS·asinh(dB / KNEE). That gives steps of 0.02 dB in the noise,
     * and still reaches 80 dB. The code 0 means no data.
     */
    private static final int LEVEL_ZERO = 128;

    private static final double LEVEL_STEPS = 22;
    private static final double LEVEL_KNEE_DB = 0.5;

    /** Powers whose {@link HalfDouble} codes differ only in this many low bits, or by 0.002 dB, share one level. */
    private static final int IGNORED_BITS = 9;

    private static final int MEDIAN_SAMPLES = 255;

    /** One step of time. {@code seen} has a bit for each flag that occurred. */
    private static final class Column {
        final int[] peaks;
        final int[] suspects;
        final byte[] seen;

        Column(int height) {
            peaks = new int[height];
            suspects = new int[height];
            seen = new byte[height];
        }

        void absorb(Column other, int shift) {
            for (int y = 0; y < other.peaks.length; y++) {
                peaks[y >> shift] = Math.max(peaks[y >> shift], other.peaks[y]);
                suspects[y >> shift] += other.suspects[y];
                seen[y >> shift] |= other.seen[y];
            }
        }
    }

    private final int channels;
    private final double chanceOfSuspect;
    private final List<Column> columns = new ArrayList<>();
    private int channelShift;
    private int cellShift;
    private long cells;

    /** {@code chanceOfSuspect} is the probability that a cell of noise is flagged suspect. */
    Waterfall(int channels, double chanceOfSuspect) {
        this.channels = channels;
        this.chanceOfSuspect = chanceOfSuspect;
    }

    void add(Row row) {
        if (cells >> cellShift == columns.size()) {
            makeRoom();
        }
        if (cells >> cellShift == columns.size()) {
            columns.add(new Column(height()));
        }
        Column column = columns.get(columns.size() - 1);
        byte[] flags = row.flags();
        double[] power = row.rawPower();
        for (int c = 0; c < channels; c++) {
            int y = c >> channelShift;
            column.peaks[y] = Math.max(column.peaks[y], HalfDouble.pack(power[c]));
            if (flags[c] != Flags.CLEAN) {
                column.seen[y] |= (byte) (1 << flags[c]);
                column.suspects[y] += flags[c] == Flags.SUSPECT ? 1 : 0;
            }
        }
        cells++;
    }

    /**
     * The picture, column after column. Each pixel has one byte for its power over the median of its row, and a flag;
     * flags are packed four to a byte.
     */
    Map<String, Object> data() {
        int height = height();
        double[] medians = new double[height];
        Arrays.setAll(medians, this::median);
        int fewestSuspects = fewestSuspects(1L << (cellShift + channelShift));
        long lastCells = cells - ((columns.size() - 1L) << cellShift);
        byte[] levels = new byte[columns.size() * height];
        byte[] flags = new byte[(levels.length + 3) / 4];
        byte[] known = new byte[(Integer.MAX_VALUE >> IGNORED_BITS) + 1];
        for (int x = 0, pixel = 0; x < columns.size(); x++) {
            Column column = columns.get(x);
            int fewest = x == columns.size() - 1 ? fewestSuspects(lastCells << channelShift) : fewestSuspects;
            for (int y = 0; y < height; y++, pixel++) {
                levels[pixel] = level(HalfDouble.unpack(column.peaks[y]) / medians[y], known);
                flags[pixel >> 2] |= (byte) (flag(column.seen[y], column.suspects[y] >= fewest) << (2 * (pixel & 3)));
            }
        }
        return Map.of(
                "width",
                columns.size(),
                "height",
                height,
                "cellsPerPixel",
                1L << cellShift,
                "channelsPerPixel",
                1 << channelShift,
                "levelCode",
                Map.of("zero", LEVEL_ZERO, "steps", LEVEL_STEPS, "kneeDb", LEVEL_KNEE_DB),
                "medianDb",
                Floats.of(height, y -> Floats.decibels(medians[y])),
                "levels",
                levels,
                "flags",
                flags);
    }

    private int height() {
        return ((channels - 1) >> channelShift) + 1;
    }

    /** Halves the longer side, if one more column would not fit. */
    private void makeRoom() {
        while (columns.size() == MOST_COLUMNS || (columns.size() + 1L) * height() > MOST_PIXELS) {
            if (height() > columns.size()) {
                mergeChannels();
            } else {
                mergeColumns();
            }
        }
    }

    private void mergeChannels() {
        channelShift++;
        columns.replaceAll(column -> {
            Column merged = new Column(height());
            merged.absorb(column, 1);
            return merged;
        });
    }

    private void mergeColumns() {
        cellShift++;
        for (int x = 0; x < columns.size(); x++) {
            if (x % 2 == 0) {
                columns.set(x / 2, columns.get(x));
            } else {
                columns.get(x / 2).absorb(columns.get(x), 0);
            }
        }
        columns.subList((columns.size() + 1) / 2, columns.size()).clear();
    }

    /**
     * How many suspect cells it takes to mark a pixel. Among thousands of cells some are always suspect by chance, so
     * the number is chosen to make noise mark a pixel no more often than it marks a single cell.
     */
    private int fewestSuspects(long cellsInPixel) {
        int trials = (int) Math.min(cellsInPixel, Integer.MAX_VALUE - 1);
        double quantile = 1 - Math.min(0.5, 1.01 * chanceOfSuspect);
        return Math.min(
                trials, new BinomialDistribution(trials, chanceOfSuspect).inverseCumulativeProbability(quantile) + 1);
    }

    private double median(int y) {
        int[] codes = new int[MEDIAN_SAMPLES];
        int count = 0;
        for (int x = 0; x < columns.size(); x += (columns.size() - 1) / MEDIAN_SAMPLES + 1) {
            codes[count] = columns.get(x).peaks[y];
            count += codes[count] > 0 ? 1 : 0;
        }
        if (count == 0) {
            return HalfDouble.unpack(
                    columns.stream().mapToInt(column -> column.peaks[y]).max().orElse(0));
        }
        Arrays.sort(codes, 0, count);
        return HalfDouble.unpack(codes[(count - 1) / 2]);
    }

    /** @param known the levels that have been worked out, since two logarithms for every pixel would be slow */
    private static byte level(double ratio, byte[] known) {
        if (Double.isNaN(ratio)) {
            return 0;
        }
        int index = HalfDouble.pack(ratio) >> IGNORED_BITS;
        if (known[index] == 0) {
            double level = LEVEL_ZERO + LEVEL_STEPS * FastMath.asinh(Floats.decibels(ratio) / LEVEL_KNEE_DB);
            known[index] = (byte) Math.max(1, Math.min(255, Math.round(level)));
        }
        return known[index];
    }

    private static byte flag(byte seen, boolean suspect) {
        if ((seen & (1 << Flags.COHERENT)) != 0) {
            return Flags.COHERENT;
        }
        if ((seen & (1 << Flags.GAUSSIAN)) != 0) {
            return Flags.GAUSSIAN;
        }
        return suspect ? Flags.SUSPECT : Flags.CLEAN;
    }
}
