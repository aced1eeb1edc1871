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

    /** One run, to the end of a file or a pipe. */
    static Runs toEnd(Bytes bytes, long position, int stepBytes, Findings findings) {
        Runs whole = of(List.of(new Run(position, Math.max(0, bytes.size() - position) / stepBytes)));
        return () -> {
            Run run = whole.next();
            if (run == null && (bytes.size() < position || (bytes.size() - position) % stepBytes != 0)) {
                findings.truncated("it ends within " + (bytes.size() < position ? "its header" : "a sample"));
            }
            return run;
        };
    }

    static Runs of(List<Run> runs) {
        Iterator<Run> rest = runs.iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }
}
