package org.skua.internal.host.recording;

import java.io.IOException;
import org.skua.internal.host.recording.Runs.Run;

/** The order of the numbers in a run. A layout picks out one stream, and owns the buffers it takes to do so. */
sealed interface Layout permits TimeMajor, ChannelMajor, StreamBlocks {
    /** The most numbers in a time step, over all channels and streams, that a header may claim. */
    int MAX_STEP_VALUES = 1 << 18;

    /** What one stream holds at each step; {@code components} is 1 for real samples and 2 for complex. */
    record Shape(Encoding encoding, int components, int channels) {
        int valuesPerStep() {
            return components * channels;
        }
    }

    Shape shape();

    /**
     * Decodes some of the wanted steps, from step {@code first} of a run on.
     *
     * @return how many; 0 only where the bytes have ended
     */
    int read(Bytes bytes, Run run, long first, int steps, float[] into, int offset) throws IOException;
}
