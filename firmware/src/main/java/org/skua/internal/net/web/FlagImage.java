package org.skua.internal.net.web;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.skua.detect.Flags;
import org.skua.internal.product.Product;

/**
 * A strip's flags, reduced to pixels of one frequency bin by one slice of time. A single Gaussian or coherent cell
 * colours its pixel, so the shortest burst shows. Suspect cells colour it only when there are more than noise would
 * give, since among the hundreds of cells in a pixel there is often one by chance. One thread uses it, and reuses it
 * for each strip.
 *
 * <p>It is sent as runs of one byte, {@code flag << 6 | length - 1}, bin after bin and then slice after slice.
 */
final class FlagImage {
    static final int MAX_SLICES = 24;

    private static final int FLAG_KINDS = 3;
    private static final int FLAG_SHIFT = 6;
    private static final int MAX_RUN = 1 << FLAG_SHIFT;

    /** The chance that noise alone colours a pixel as suspect: about one pixel a minute with 1024 channels. */
    private static final double STRAY_CHANCE = 2e-6;

    private final int[] counts = new int[MAX_SLICES * Bins.MAX_COUNT * FLAG_KINDS];
    private int bins;
    private int binWidth;
    private int sliceCells;
    private int cells;

    void clear(Bins layout, int cellsInSlice) {
        bins = layout.count();
        binWidth = layout.width();
        sliceCells = cellsInSlice;
        cells = 0;
        Arrays.fill(counts, 0, MAX_SLICES * bins * FLAG_KINDS, 0);
    }

    boolean hasRoomFor(Product product) {
        return cells + product.cells() <= (long) MAX_SLICES * sliceCells;
    }

    void add(Product product) {
        product.forEachFlagRun(this::count);
        cells += product.cells();
    }

    /** Encodes the image. {@code suspectChance} is the probability that a cell of pure noise is flagged suspect. */
    byte[] runs(double suspectChance) {
        ByteArrayOutputStream runs = new ByteArrayOutputStream();
        int wholeSlice = fewestSuspects(sliceCells * binWidth, suspectChance);
        for (int from = 0; from < cells; from += sliceCells) {
            int left = cells - from;
            int fewest = left >= sliceCells ? wholeSlice : fewestSuspects(left * binWidth, suspectChance);
            int row = from / sliceCells * bins;
            for (int bin = 0; bin < bins; ) {
                byte flag = flagOf(row + bin, fewest);
                int length = 1;
                while (length < MAX_RUN && bin + length < bins && flagOf(row + bin + length, fewest) == flag) {
                    length++;
                }
                runs.write(flag << FLAG_SHIFT | (length - 1));
                bin += length;
            }
        }
        return runs.toByteArray();
    }

    private void count(int channel, int firstCell, int length, byte flag) {
        int end = cells + firstCell + length;
        for (int from = cells + firstCell; from < end; ) {
            int slice = from / sliceCells;
            int to = Math.min(end, (slice + 1) * sliceCells);
            counts[place(slice * bins + channel / binWidth, flag)] += to - from;
            from = to;
        }
    }

    /** The fewest suspect cells in a pixel that chance does not explain. It is never more than the pixel has. */
    private static int fewestSuspects(int pixelCells, double chance) {
        int byChance = new BinomialDistribution(pixelCells, chance).inverseCumulativeProbability(1 - STRAY_CHANCE);
        return Math.min(pixelCells, byChance + 1);
    }

    private byte flagOf(int pixel, int fewest) {
        int gaussian = counts[place(pixel, Flags.GAUSSIAN)];
        int coherent = counts[place(pixel, Flags.COHERENT)];
        if (gaussian + coherent > 0) {
            return gaussian > coherent ? Flags.GAUSSIAN : Flags.COHERENT;
        }
        return counts[place(pixel, Flags.SUSPECT)] >= fewest ? Flags.SUSPECT : Flags.CLEAN;
    }

    private static int place(int pixel, byte flag) {
        return pixel * FLAG_KINDS + flag - 1;
    }
}
