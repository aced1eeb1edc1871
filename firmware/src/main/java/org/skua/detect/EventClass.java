package org.skua.detect;

import java.util.Locale;

/** The verdict on an event. It names a statistic, not an origin. */
public enum EventClass {
    /** Noise-like, as natural emission is. */
    GAUSSIAN(Flags.GAUSSIAN),
    /** A carrier. */
    COHERENT(Flags.COHERENT),
    /** The sums do not say which. */
    UNRESOLVED(Flags.SUSPECT);

    private final byte flag;

    EventClass(byte flag) {
        this.flag = flag;
    }

    /** The flag that stands for this class. The faint cells of an unresolved event may stay clean. */
    public byte flag() {
        return flag;
    }

    /** The name in files and on the network. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
