package org.skua.internal.signal;

import java.io.Closeable;
import java.io.IOException;

/** A stream of voltage samples. One thread at a time may read it. */
public interface SampleSource extends Closeable {
    SignalInfo info();

    /**
     * Reads the next time steps, blocking until it has them all or the stream ends. A step is {@link
     * SignalInfo#valuesPerStep()} floats: for each polarisation, channel after channel, I before Q, in the source's own
     * units. Missing or invalid samples are NaN, so that time goes on across a gap.
     *
     * @return the steps read; fewer than asked only at the end of the stream
     */
    int read(float[] into, int offset, int steps) throws IOException;
}
