package org.skua.internal.instrument;

import java.io.IOException;
import java.util.function.DoubleSupplier;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;

/**
 * Times the samples of a pipe as they are read. A writer sends blocks, and a frame that ends inside one cannot come until
 * the whole block has. That wait beats slowly as cells slide past blocks, and would pass for a drift or a loss. The last
 * samples of each block have no such wait, so they show how much of a frame's lag is due to it.
 *
 * <p>It allocates nothing. One thread at a time may read it, and any may call {@link #blockWaitSeconds}.
 */
final class Arrivals implements SampleSource {
    /** Samples are read in slices of this length, which is how closely the end of a block is found. */
    private static final double SLICE_SECONDS = 0.01;

    /** The longest block that is allowed for. The least lag is taken over one to two such spans of samples. */
    static final double SPAN_SECONDS = 1;

    private final SampleSource source;
    private final DoubleSupplier nowSeconds;
    private final double sampleRateHz;
    private final int sliceSteps;
    private long stepsRead;
    private long span;
    private double leastOfSpan = Double.POSITIVE_INFINITY;
    private double leastOfSpanBefore = Double.POSITIVE_INFINITY;
    private volatile double leastLag = Double.POSITIVE_INFINITY;

    /** Wraps a source whose sample rate is known. The clock must be one that never steps. */
    Arrivals(SampleSource source, DoubleSupplier nowSeconds) {
        this.source = source;
        this.nowSeconds = nowSeconds;
        sampleRateHz = source.info().sampleRateHz().orElseThrow();
        sliceSteps = (int) Math.ceil(SLICE_SECONDS * sampleRateHz);
    }

    @Override
    public SignalInfo info() {
        return source.info();
    }

    @Override
    public int read(float[] into, int offset, int steps) throws IOException {
        int done = 0;
        while (done < steps) {
            int wanted = Math.min(sliceSteps, steps - done);
            int read = source.read(into, offset + done * info().valuesPerStep(), wanted);
            done += read;
            note(read);
            if (read < wanted) {
                break;
            }
        }
        return done;
    }

    /**
     * How long a frame that has just come waited for the rest of its block. Some frame ends within one period of each
     * block's end, so no longer wait need be allowed for: a frame that is later than that gives 0, and is judged as it is.
     */
    double blockWaitSeconds(long endSample, double periodSeconds) {
        double wait = lagOf(endSample) - leastLag;
        return wait > 0 && wait <= Math.min(periodSeconds, SPAN_SECONDS) ? wait : 0;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private void note(int steps) {
        stepsRead += steps;
        long spanNow = (long) (stepsRead / sampleRateHz / SPAN_SECONDS);
        if (spanNow != span) {
            span = spanNow;
            leastOfSpanBefore = leastOfSpan;
            leastOfSpan = Double.POSITIVE_INFINITY;
        }
        leastOfSpan = Math.min(leastOfSpan, lagOf(stepsRead));
        leastLag = Math.min(leastOfSpan, leastOfSpanBefore);
    }

    private double lagOf(long sample) {
        return nowSeconds.getAsDouble() - sample / sampleRateHz;
    }
}
