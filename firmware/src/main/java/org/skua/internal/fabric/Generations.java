package org.skua.internal.fabric;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The committed settings that a frame may yet come with, oldest first. Only the driver's thread may call it. */
final class Generations {
    private final List<Generation> live = new ArrayList<>();

    /** Forgets all but these settings, as a start does. */
    void restartWith(Generation first) {
        live.clear();
        live.add(first);
    }

    /**
     * Adds settings that were just committed.
     *
     * @param tagInForce the fabric's tag, read after that commit. Settings that were committed after it and before
     *     {@code next} never took effect, and are forgotten.
     */
    void add(Generation next, int tagInForce) {
        while (live.size() > 1 && newest().tag() - tagInForce > 0) {
            live.remove(live.size() - 1);
        }
        live.add(next);
    }

    @Nullable
    Generation find(int tag) {
        for (int i = 0; i < live.size(); i++) {
            if (live.get(i).tag() == tag) {
                return live.get(i);
            }
        }
        return null;
    }

    /** A frame came with these settings, so none will come with older ones. */
    void reached(Generation generation) {
        while (live.get(0).tag() != generation.tag()) {
            live.remove(0);
        }
    }

    Generation newest() {
        return live.get(live.size() - 1);
    }

    long longestPeriodSamples() {
        long longest = 0;
        for (int i = 0; i < live.size(); i++) {
            longest = Math.max(longest, live.get(i).settings().periodSamples());
        }
        return longest;
    }
}
