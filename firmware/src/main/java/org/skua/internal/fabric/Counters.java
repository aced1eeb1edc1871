package org.skua.internal.fabric;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** A value for each {@link Counter}. Any thread may call it. */
final class Counters {
    private final Map<Counter, AtomicLong> counts = new EnumMap<>(Counter.class);

    Counters() {
        for (Counter counter : Counter.values()) {
            counts.put(counter, new AtomicLong());
        }
    }

    void add(Counter counter, long amount) {
        if (amount != 0) {
            of(counter).addAndGet(amount);
        }
    }

    void increment(Counter counter) {
        add(counter, 1);
    }

    long get(Counter counter) {
        return of(counter).get();
    }

    private AtomicLong of(Counter counter) {
        return Objects.requireNonNull(counts.get(counter));
    }
}
