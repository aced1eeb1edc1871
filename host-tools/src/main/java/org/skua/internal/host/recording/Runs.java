package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the samples of a recording lie, in the order of time. */
interface Runs {
    /** Steps that are stored from a byte position on, in the recording's {@link Layout}; or steps that are missing. */
    record Run(long position, long steps) {
        static Run gap(long steps) {
            return new Run(-1, steps);
        }

        boolean isGap() {
            return position < 0;
        }
    }

    /** Null at the end. */
    @Nullable
    Run next() throws IOException;

    static Runs of(List<Run> runs) {
        Iterator<Run> rest = runs.iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }
}
