package org.skua.internal.host.recording;

import java.io.IOException;
import org.skua.internal.host.recording.Runs.Run;

/** One time step after another, each with all its channels and streams. */
final class TimeMajor implements Layout {
    /** Few enough to stay in the cache between the read and the decoding. */
    private static final int CHUNK_VALUES = 1 << 16;

    private final Shape shape;
    private final int stepValues;
    private final int firstValue;
    private final int channelStride;
    private final int chunkSteps;
    private final byte[] stored;
    private final float[] decoded;

    /** Of the {@code stepValues} numbers of a step, channel c starts at {@code firstValue + c * channelStride}. */
    TimeMajor(Shape shape, int stepValues, int firstValue, int channelStride) {
        this.shape = shape;
        this.stepValues = stepValues;
        this.firstValue = firstValue;
        this.channelStride = channelStride;
        chunkSteps = Math.max(1, CHUNK_VALUES / stepValues);
        // A step of less than a byte may start within one.
        decoded = new float[chunkSteps * stepValues + 8];
        stored = new byte[decoded.length * shape.encoding().bits() / 8 + 1];
    }

    /** Each step holds the streams one after another, each with all its channels. */
    static TimeMajor streamByStream(Shape shape, int streams, int stream) {
        int values = shape.valuesPerStep();
        return new TimeMajor(shape, streams * values, stream * values, shape.components());
    }

    /** Each step holds the channels one after another, each with all its streams. */
    static TimeMajor channelByChannel(Shape shape, int streams, int stream) {
        int components = shape.components();
        return new TimeMajor(shape, streams * shape.valuesPerStep(), stream * components, streams * components);
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public int read(Bytes bytes, Run run, long first, int steps, float[] into, int offset) throws IOException {
        int bits = shape.encoding().bits();
        int stepBits = stepValues * bits;
        long firstBit = first * stepBits;
        int leadBits = (int) (firstBit % 8);
        int wanted = Math.min(steps, chunkSteps);
        int got = bytes.read(run.position() + firstBit / 8, stored, (leadBits + wanted * stepBits + 7) / 8);
        int whole = Math.min(wanted, Math.max(0, 8 * got - leadBits) / stepBits);
        if (leadBits == 0 && stepValues == shape.valuesPerStep()) {
            shape.encoding().decoder().decode(stored, whole * stepValues, into, offset);
        } else {
            shape.encoding().decoder().decode(stored, leadBits / bits + whole * stepValues, decoded, 0);
            gather(leadBits / bits + firstValue, whole, into, offset);
        }
        return whole;
    }

    private void gather(int start, int steps, float[] into, int offset) {
        int values = shape.valuesPerStep();
        for (int value = 0; value < values; value++) {
            int from = start + value / shape.components() * channelStride + value % shape.components();
            for (int step = 0; step < steps; step++) {
                into[offset + step * values + value] = decoded[from + step * stepValues];
            }
        }
    }
}
