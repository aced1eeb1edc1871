package org.skua.internal.fabric;

import java.util.Locale;

/** What {@link FaultyFabric} can make go wrong, each with the counter that shows it. */
public enum Fault {
    /** None of a frame's writes arrives. */
    LOST_FRAME(Counter.FRAMES_LOST),
    /** A frame is written again in place of the next. */
    REPEATED_FRAME(Counter.FRAMES_REPEATED),
    /** A frame starts as itself and ends as another. */
    TORN_FRAME(Counter.FRAMES_TORN),
    /** A frame arrives after the one that follows it. */
    LATE_FRAME(Counter.FRAMES_LATE),
    /** One bit of a frame flips. */
    CORRUPT_FRAME(Counter.FRAMES_CORRUPT),
    MISSED_INTERRUPT(Counter.INTERRUPTS_MISSED),
    RING_OVERRUN(Counter.RING_OVERRUNS),
    BUS_ERROR(Counter.BUS_ERRORS),
    /** The fabric stops of itself, and can be started again. */
    HALT(Counter.FABRIC_HANGS),
    /** The bus stalls, and only a reset frees it. */
    HANG(Counter.FABRIC_HANGS),
    RESET(Counter.FABRIC_RESETS);

    private final Counter counter;

    Fault(Counter counter) {
        this.counter = counter;
    }

    public Counter counter() {
        return counter;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
