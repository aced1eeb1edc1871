package org.skua.internal.fabric;

/** What sets the pace of a simulated fabric, and what it does when the ring is full. */
public enum Pacing {
    /** The driver does: the source waits for room in the ring, and nothing is dropped. */
    BACK_PRESSURE,
    /** The clock does, at the source's sample rate, and a full ring drops frames, as on a board. */
    REAL_TIME,
    /** The source does, as a pipe from a receiver does, and a full ring drops frames. */
    LIVE
}
