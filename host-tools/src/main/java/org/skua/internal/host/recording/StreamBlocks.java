package org.skua.internal.host.recording;

import java.io.IOException;
import org.skua.internal.host.recording.Runs.Run;

/** One channel whose streams take turns, each for a block of several time steps. A run must hold whole turns. */
final class StreamBlocks implements Layout {
    private static final int BUFFER_STEPS = 1 << 14;

    private final Shape shape;
    private final int blockSteps;
    private final TimeMajor blocks;
    private final float[] buffer;

    StreamBlocks(Shape shape, int blockSteps, int streams, int stream) {
        this.shape = shape;
        this.blockSteps = blockSteps;
        // A turn of all the streams is laid out like one step whose channels are the times within a block.
        blocks = TimeMajor.streamByStream(new Shape(shape.encoding(), shape.components(), blockSteps), streams, stream);
        buffer = new float[(BUFFER_STEPS + 2 * blockSteps) * shape.components()];
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public int read(Bytes bytes, Run run, long first, int steps, float[] into, int offset) throws IOException {
        int skipped = (int) (first % blockSteps);
        int wantedBlocks = (skipped + Math.min(steps, BUFFER_STEPS) + blockSteps - 1) / blockSteps;
        int held = blockSteps * blocks.read(bytes, run, first / blockSteps, wantedBlocks, buffer, 0);
        int count = Math.max(0, Math.min(steps, held - skipped));
        System.arraycopy(buffer, skipped * shape.components(), into, offset, count * shape.components());
        return count;
    }
}
