package org.skua.internal.product;

import java.util.Locale;
import org.skua.detect.Detector.Effort;

/**
 * The work that an overloaded instrument leaves out, so that it loses no frames. Each level also leaves out the work of
 * those before it.
 */
public enum Shedding {
    NONE(0, Effort.FULL),
    /** No cut-outs are drawn. They are counted as skipped. */
    CUTOUTS(1, Effort.FULL),
    /** Events are listed without their SNR, and with their duration in whole cells. */
    MEASUREMENT(2, Effort.UNMEASURED),
    /** Events are counted, but not listed. Up to this level the flags and the counts are those of a full effort. */
    LISTING(3, Effort.UNMEASURED),
    /** The last resort: no new events are looked for, and cells outside the known ones are flagged by SK alone. */
    SEARCH(4, Effort.UNSEARCHED);

    private static final Shedding[] BY_NUMBER = values();

    /** What a product states. The numbers count up from 0 with no gap. */
    public final int number;

    final Effort effort;

    Shedding(int number, Effort effort) {
        this.number = number;
        this.effort = effort;
    }

    /** A number beyond the last, as a later release might send, gives the last. */
    public static Shedding numbered(int number) {
        return BY_NUMBER[Math.min(number, BY_NUMBER.length - 1)];
    }

    /** Whether this level leaves out the given work. */
    public boolean includes(Shedding work) {
        return number >= work.number;
    }

    Shedding orHigher(Shedding other) {
        return includes(other) ? this : other;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
