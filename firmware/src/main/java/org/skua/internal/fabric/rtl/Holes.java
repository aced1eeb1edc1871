package org.skua.internal.fabric.rtl;

import java.util.ArrayDeque;

/**
 * Remembers which samples of the input were invalid, until the frames that hold them have been read. One thread at a
 * time may call it.
 */
final class Holes {
    private static final class Stretch {
        final long first;
        long last;

        Stretch(long first) {
            this.first = first;
            last = first;
        }
    }

    private final ArrayDeque<Stretch> stretches = new ArrayDeque<>();
    private final long shortestCellSamples;

    Holes(long shortestCellSamples) {
        this.shortestCellSamples = shortestCellSamples;
    }

    /** Notes an invalid sample, later than any before. Holes with no room for a cell between them become one. */
    void add(long sample) {
        if (stretches.isEmpty() || sample - stretches.getLast().last > shortestCellSamples) {
            stretches.addLast(new Stretch(sample));
        } else {
            stretches.getLast().last = sample;
        }
    }

    /** Whether a cell has an invalid sample. Earlier cells cannot be asked about afterwards. */
    boolean touch(long firstSample, long samples) {
        while (!stretches.isEmpty() && stretches.getFirst().last < firstSample) {
            stretches.removeFirst();
        }
        return !stretches.isEmpty() && stretches.getFirst().first < firstSample + samples;
    }
}
