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
        return toEnd(bytes, position, stepBytes, 1, findings);
    }

    /** The same, for steps that are stored in blocks of {@code blockSteps}. A last block that is not whole is left out. */
    static Runs toEnd(Bytes bytes, long position, int stepBytes, int blockSteps, Findings findings) {
        long blockBytes = (long) blockSteps * stepBytes;
        Runs whole = of(List.of(new Run(position, Math.max(0, bytes.size() - position) / blockBytes * blockSteps)));
        return () -> {
            Run run = whole.next();
            if (run == null && bytes.size() < position) {
                findings.truncated("it ends within its header");
            } else if (run == null && (bytes.size() - position) % blockBytes != 0) {
                findings.truncated("it ends within a " + (blockSteps == 1 ? "sample" : "block"));
            }
            return run;
        };
    }

    static Runs of(List<Run> runs) {
        Iterator<Run> rest = runs.iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }
}
