package org.skua.internal.product;

import java.util.Arrays;
import org.skua.detect.Flags;

/**
 * A product's flags, compressed: a zlib stream of one-byte runs, which cover channel 0 from the first cell to the last,
 * then channel 1, and so on. In that order, a steady carrier is one long run. Immutable.
 *
 * <pre>
 *   7   6   5   4   3   2   1   0
 * +-------+---+-------------------+
 * | flag  | L |    length - 1     |   L = 1: the length is in units of 32 cells
 * +-------+---+-------------------+
 * </pre>
 */
public final class PackedFlags {
    static final int FLAG_SHIFT = 6;
    static final int LONG_RUN = 1 << 5;

    /** The largest length that a run can state, and the cells in one unit of a long run. */
    static final int UNIT = 32;

    /** Flags that were not kept. They read as suspect, since what is not known must never pass as clean. */
    static final PackedFlags ABSENT = new PackedFlags(new byte[0]);

    private final byte[] bytes;

    PackedFlags(byte[] bytes) {
        this.bytes = bytes;
    }

    byte[] bytes() {
        return bytes;
    }

    /** One flag for each cell, frame after frame. */
    byte[] unpack(int cells, int channels) {
        byte[] flags = new byte[cells * channels];
        forEachRun(cells, channels, (channel, firstCell, length, flag) -> {
            for (int cell = firstCell; cell < firstCell + length; cell++) {
                flags[cell * channels + channel] = flag;
            }
        });
        return flags;
    }

    void forEachRun(int cells, int channels, Product.FlagRun visitor) {
        if (equals(ABSENT)) {
            for (int channel = 0; channel < channels; channel++) {
                visitor.accept(channel, 0, cells, Flags.SUSPECT);
            }
            return;
        }
        int position = 0;
        for (byte run : runs(cells * channels)) {
            byte flag = (byte) ((run & 0xFF) >> FLAG_SHIFT);
            int end = position + length(run);
            while (flag != Flags.CLEAN && position < end) {
                int firstCell = position % cells;
                int length = Math.min(end - position, cells - firstCell);
                visitor.accept(position / cells, firstCell, length, flag);
                position += length;
            }
            position = end;
        }
    }

    /**
     * The runs, inflated.
     *
     * @throws IllegalArgumentException unless they cover exactly {@code totalCells}
     */
    byte[] runs(int totalCells) {
        byte[] runs = Zlib.inflate(bytes, totalCells);
        long covered = 0;
        for (byte run : runs) {
            covered += length(run);
        }
        if (covered != totalCells) {
            throw new IllegalArgumentException("the flags cover " + covered + " cells, not " + totalCells);
        }
        return runs;
    }

    private static int length(byte run) {
        return ((run & (UNIT - 1)) + 1) * ((run & LONG_RUN) == 0 ? 1 : UNIT);
    }

    /** The bytes that they take in an encoded product. */
    public int sizeBytes() {
        return bytes.length;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PackedFlags flags && Arrays.equals(bytes, flags.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
