package org.skua.internal.fabric;

/** What sets the pace of a simulated fabric, and what it does when the ring is full. */
public enum Pacing {
    /** The driver sets the pace: the source waits for room in the ring, and nothing is dropped. */
    BACK_PRESSURE,
    /** Samples come at the source's sample rate, and a full ring drops frames, as on a board. */
    REAL_TIME
}
