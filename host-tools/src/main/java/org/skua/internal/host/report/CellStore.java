package org.skua.internal.host.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import org.skua.internal.host.output.BinaryFile;
import org.skua.internal.host.output.Row;

/**
 * Keeps the mean P and P² of every cell on the disk, since it is known only at the end which events the report shows.
 * The file is a series of tiles, each a few frames long and ordered by channel, so that one read gives a stretch of one
 * channel. For one thread.
 */
final class CellStore {
    private static final int MOST_TILE_BYTES = 1 << 20;

    private final BinaryFile file;
    private final int channels;
    private final int tileCells;

    /**
     * The tile that is being filled. Each cell has P in its upper 32 bits and P² in its lower, as {@link HalfDouble}
     * codes.
     */
    private final long[] tile;

    private final ByteBuffer stretch;
    private long cells;

    CellStore(BinaryFile scratch, int channels) {
        file = scratch;
        this.channels = channels;
        // The length is odd, since a stride that is a power of two would have all channels compete for a few lines of
        // the cache.
        tileCells = Math.max(7, Math.min(31, MOST_TILE_BYTES / Long.BYTES / channels)) | 1;
        tile = new long[channels * tileCells];
        stretch = BinaryFile.allocate(tileCells * Long.BYTES);
    }

    void add(Row row) throws IOException {
        double[] power = row.rawPower();
        double[] square = row.meanSquare();
        int t = (int) (cells % tileCells);
        for (int c = 0; c < channels; c++) {
            tile[c * tileCells + t] = ((long) HalfDouble.pack(power[c]) << Integer.SIZE) | HalfDouble.pack(square[c]);
        }
        if (++cells % tileCells == 0) {
            file.append(tile);
        }
    }

    /** How many cells each channel has. */
    long cells() {
        return cells;
    }

    /**
     * Fills both arrays with consecutive cells of one channel, all of which must have been added. An unusable cell is
     * NaN.
     */
    void read(int channel, long firstCell, double[] power, double[] square) throws IOException {
        for (int done = 0; done < power.length; ) {
            LongBuffer codes = stretchOf(channel, (firstCell + done) / tileCells);
            for (int t = (int) ((firstCell + done) % tileCells); t < tileCells && done < power.length; t++, done++) {
                power[done] = HalfDouble.unpack((int) (codes.get(t) >>> Integer.SIZE));
                square[done] = HalfDouble.unpack((int) codes.get(t));
            }
        }
    }

    private LongBuffer stretchOf(int channel, long tileIndex) throws IOException {
        if (tileIndex == cells / tileCells) {
            return LongBuffer.wrap(tile).slice(channel * tileCells, tileCells);
        }
        int bytes = stretch.capacity();
        return file.read((tileIndex * channels + channel) * bytes, bytes, stretch)
                .asLongBuffer();
    }
}
