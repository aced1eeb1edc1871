package org.skua.internal.host.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.skua.internal.host.output.BinaryFile;
import org.skua.internal.host.output.Row;

/**
 * Keeps the mean P and P² of every cell on the disk, since it is known only at the end which events the report shows.
 * They lie in tiles, channel after channel, so that one read gives a stretch of one channel. For one thread.
 */
final class CellStore {
    private static final int CELL_BYTES = 2 * Integer.BYTES;
    private static final int MOST_TILE_BYTES = 1 << 22;

    private final BinaryFile file;
    private final int channels;
    private final int tileCells;
    private final int strideBytes;
    private final ByteBuffer tile;
    private final ByteBuffer stretch;
    private long cells;

    CellStore(BinaryFile scratch, int channels) {
        file = scratch;
        this.channels = channels;
        // Odd, since a stride that is a power of two would have all channels compete for a few lines of the cache.
        tileCells = Math.min(63, MOST_TILE_BYTES / CELL_BYTES / channels) | 1;
        strideBytes = tileCells * CELL_BYTES;
        tile = BinaryFile.allocate(channels * strideBytes);
        stretch = BinaryFile.allocate(strideBytes);
    }

    void add(Row row) throws IOException {
        double[] power = row.rawPower();
        double[] square = row.meanSquare();
        int offset = (int) (cells % tileCells) * CELL_BYTES;
        for (int c = 0; c < channels; c++) {
            tile.putInt(c * strideBytes + offset, HalfDouble.pack(power[c]));
            tile.putInt(c * strideBytes + offset + Integer.BYTES, HalfDouble.pack(square[c]));
        }
        if (++cells % tileCells == 0) {
            file.room(tile.capacity()).put(tile.rewind());
        }
    }

    /** Along time. */
    long cells() {
        return cells;
    }

    /** Fills both arrays with cells of one channel, which must have been added. An unusable cell is NaN. */
    void read(int channel, long firstCell, double[] power, double[] square) throws IOException {
        for (int done = 0; done < power.length; ) {
            long tileIndex = (firstCell + done) / tileCells;
            boolean inMemory = tileIndex == cells / tileCells;
            ByteBuffer source =
                    inMemory ? tile : file.read((tileIndex * channels + channel) * strideBytes, strideBytes, stretch);
            int start = inMemory ? channel * strideBytes : 0;
            for (int t = (int) ((firstCell + done) % tileCells); t < tileCells && done < power.length; t++, done++) {
                power[done] = HalfDouble.unpack(source.getInt(start + t * CELL_BYTES));
                square[done] = HalfDouble.unpack(source.getInt(start + t * CELL_BYTES + Integer.BYTES));
            }
        }
    }
}
