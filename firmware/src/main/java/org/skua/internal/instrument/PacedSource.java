package org.skua.internal.instrument;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;

/**
 * Plays a source of known rate no faster than real time. After a pause it goes on from where it was, and does not race
 * to catch up. One thread at a time may read it.
 */
final class PacedSource implements SampleSource {
    private static final long MAX_CATCH_UP_NANOS = 250_000_000;

    private final SampleSource source;
    private final double nanosPerStep;
    private long dueNanos = System.nanoTime();

    PacedSource(SampleSource source) {
        this.source = source;
        nanosPerStep = 1e9 / source.info().sampleRateHz().orElseThrow();
    }

    @Override
    public SignalInfo info() {
        return source.info();
    }

    @Override
    public int read(float[] into, int offset, int steps) throws IOException {
        int read = source.read(into, offset, steps);
        long now = System.nanoTime();
        dueNanos = now + Math.max(dueNanos - now, -MAX_CATCH_UP_NANOS) + Math.round(read * nanosPerStep);
        try {
            TimeUnit.NANOSECONDS.sleep(dueNanos - now);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while keeping pace");
        }
        return read;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
