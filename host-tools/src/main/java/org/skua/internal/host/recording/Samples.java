package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.skua.internal.signal.SampleSource;

/** The samples of a recording, or of something made of recordings. One thread at a time may read or skip. */
interface Samples extends SampleSource {
    /**
     * Passes over some steps. Here they are read and dropped, as those of a pipe must be.
     *
     * @return how many; fewer than asked only at the end
     */
    default long skip(long steps) throws IOException {
        int atOnce = Math.max(1, (1 << 16) / info().valuesPerStep());
        float[] dropped = new float[atOnce * info().valuesPerStep()];
        long done = 0;
        int got = atOnce;
        while (done < steps && got == atOnce) {
            got = read(dropped, 0, (int) Math.min(atOnce, steps - done));
            done += got;
        }
        return done;
    }

    /** See {@link Recording#warnings()}. */
    List<String> warnings();

    /** See {@link Recording#progress()}. */
    OptionalDouble progress();
}
