package org.skua.internal.host.analysis;

import java.util.Arrays;
import org.skua.detect.Flags;
import org.skua.internal.host.output.Row;
import org.skua.internal.product.Product;

/**
 * A product as rows. It holds a flag for each cell but one spectrum for them all, which each row repeats. For one
 * thread.
 */
final class ProductRows {
    private final Row row;
    private final byte[] flags;
    private final double[] cleanPower;
    private final boolean[] keepsSuspect;

    ProductRows(Product product) {
        int channels = product.channels();
        row = new Row(channels);
        flags = product.unpackFlags();
        cleanPower = new double[channels];
        keepsSuspect = new boolean[channels];
        Arrays.fill(cleanPower, Double.NaN);
        Arrays.fill(row.rawPower(), Double.NaN);
        product.spectra().ifPresent(this::take);
    }

    /** The row of a cell that the archive lacks. */
    static Row missing(int channels) {
        Row row = new Row(channels);
        Arrays.fill(row.flags(), Flags.SUSPECT);
        Arrays.fill(row.rawPower(), Double.NaN);
        Arrays.fill(row.cleanPower(), Double.NaN);
        return row;
    }

    /** Valid until the next call. */
    Row row(int cell) {
        int channels = cleanPower.length;
        System.arraycopy(flags, cell * channels, row.flags(), 0, channels);
        for (int c = 0; c < channels; c++) {
            byte flag = row.flags()[c];
            boolean kept = isAlwaysKept(flag) || (flag == Flags.SUSPECT && keepsSuspect[c]);
            row.kept()[c] = kept;
            row.cleanPower()[c] = kept ? cleanPower[c] : Double.NaN;
        }
        return row;
    }

    /** A channel kept its suspect cells if its weight is more than the count of those that are always kept. */
    private void take(Product.Spectra spectra) {
        int channels = cleanPower.length;
        int[] alwaysKept = new int[channels];
        for (int start = 0; start < flags.length; start += channels) {
            for (int c = 0; c < channels; c++) {
                alwaysKept[c] += isAlwaysKept(flags[start + c]) ? 1 : 0;
            }
        }
        for (int c = 0; c < channels; c++) {
            row.rawPower()[c] = spectra.rawPower()[c];
            cleanPower[c] = spectra.cleanPower()[c];
            keepsSuspect[c] = spectra.cleanWeight()[c] > alwaysKept[c];
        }
    }

    private static boolean isAlwaysKept(byte flag) {
        return flag == Flags.CLEAN || flag == Flags.GAUSSIAN;
    }
}
