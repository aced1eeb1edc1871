package org.skua.internal.host.receive;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skua.internal.product.archive.Position;

/** How far one instrument's archive has come, and so what a new product leaves out. One thread at a time may call it. */
final class Continuity {
    /** One run is the rule; cloned instruments that share a name and an id send several at once. */
    private static final int MAX_RUNS = 64;

    /** A product further behind than this is no straggler: the number that it trails was false. */
    private static final int STRAGGLER_PRODUCTS = 64;

    private final Map<Long, Long> lastOfRun = new LinkedHashMap<>();
    private @Nullable Position last;

    void advanceTo(Position position) {
        last = position;
        lastOfRun.remove(position.run());
        lastOfRun.put(position.run(), position.sequence());
        if (lastOfRun.size() > MAX_RUNS) {
            Iterator<Long> stalest = lastOfRun.keySet().iterator();
            stalest.next();
            stalest.remove();
        }
    }

    /** Whether a product is at or before the last of its run. */
    boolean hasPassed(Position position) {
        return position.sequence() <= lastOfRun.getOrDefault(position.run(), -1L);
    }

    /** Whether a product is a repeat, or was overtaken on the way. */
    boolean isStraggler(Position position) {
        return hasPassed(position)
                && position.sequence() > lastOfRun.getOrDefault(position.run(), -1L) - STRAGGLER_PRODUCTS;
    }

    /** Products known to be missing just before this one. What came before the very first is not missed. */
    long missingBefore(Position position) {
        return last == null ? 0 : Math.max(0, position.sequence() - lastOfRun.getOrDefault(position.run(), -1L) - 1);
    }

    /** Where a gap before this product would start. After a restart, the end of the run before may be missing too. */
    Optional<Position> gapStart(Position position) {
        Long sequence = lastOfRun.get(position.run());
        if (sequence == null) {
            return Optional.ofNullable(last);
        }
        return missingBefore(position) > 0 ? Optional.of(new Position(position.run(), sequence)) : Optional.empty();
    }
}
