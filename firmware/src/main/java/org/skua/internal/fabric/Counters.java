package org.skua.internal.fabric;

import java.util.concurrent.atomic.AtomicLongArray;

/** A value for each {@link Counter}. Any thread may call it. */
final class Counters {
    private final AtomicLongArray counts = new AtomicLongArray(Counter.values().length);

    void add(Counter counter, long amount) {
        if (amount != 0) {
            counts.addAndGet(counter.ordinal(), amount);
        }
    }

    void increment(Counter counter) {
        add(counter, 1);
    }

    long get(Counter counter) {
        return counts.get(counter.ordinal());
    }
}
