package org.skua.internal.host.recording;

import java.io.IOException;
import org.skua.internal.host.recording.Runs.Run;

/** One channel after another, each with all the time steps of a block. A block is transposed a tile at a time. */
final class ChannelMajor implements Layout {
    private static final int TILE_VALUES = 1 << 20;

    private final Shape shape;
    private final TimeMajor oneChannel;
    private final long channelBytes;
    private final int capacitySteps;
    private final float[] column;
    private final float[] tile;
    private long tilePosition = -1;
    private long tileFirst;
    private int tileSteps;

    /** Within a channel, which takes {@code channelBytes}, each step holds {@code streams} streams. */
    ChannelMajor(Shape shape, long channelBytes, int streams, int stream) {
        this.shape = shape;
        this.channelBytes = channelBytes;
        oneChannel = TimeMajor.streamByStream(new Shape(shape.encoding(), shape.components(), 1), streams, stream);
        capacitySteps = TILE_VALUES / shape.valuesPerStep();
        column = new float[capacitySteps * shape.components()];
        tile = new float[capacitySteps * shape.valuesPerStep()];
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public int read(Bytes bytes, Run run, long first, int steps, float[] into, int offset) throws IOException {
        if (run.position() != tilePosition || first < tileFirst || first >= tileFirst + tileSteps) {
            load(bytes, run, first);
        }
        int skipped = (int) (first - tileFirst);
        int count = Math.min(steps, tileSteps - skipped);
        System.arraycopy(tile, skipped * shape.valuesPerStep(), into, offset, count * shape.valuesPerStep());
        return count;
    }

    /** Channels that a cut file lacks are NaN; the tile ends where the first channel does. */
    private void load(Bytes bytes, Run run, long first) throws IOException {
        int components = shape.components();
        int values = shape.valuesPerStep();
        tilePosition = run.position();
        tileFirst = first;
        tileSteps = (int) Math.min(capacitySteps, run.steps() - first);
        for (int channel = 0; channel < shape.channels(); channel++) {
            int held = readColumn(bytes, new Run(run.position() + channel * channelBytes, run.steps()), first);
            if (channel == 0) {
                tileSteps = held;
            }
            for (int part = 0; part < components; part++) {
                for (int step = 0; step < tileSteps; step++) {
                    tile[step * values + channel * components + part] =
                            step < held ? column[step * components + part] : Float.NaN;
                }
            }
        }
    }

    private int readColumn(Bytes bytes, Run run, long first) throws IOException {
        int done = 0;
        int got = 1;
        while (done < tileSteps && got > 0) {
            got = oneChannel.read(bytes, run, first + done, tileSteps - done, column, done * shape.components());
            done += got;
        }
        return done;
    }
}
