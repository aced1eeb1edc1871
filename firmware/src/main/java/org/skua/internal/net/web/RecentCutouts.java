package org.skua.internal.net.web;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.skua.internal.product.Cutout;

/**
 * The latest cut-outs, by their events' ids. A page asks for one only when its event is picked, so they add nothing to
 * the traffic of a page that is just watched. Any thread may call it.
 */
final class RecentCutouts {
    /** At the default budget for cut-outs, this holds more than the five minutes that the page shows. */
    static final int MAX_BYTES = 1 << 20;

    /** The heap that one entry takes apart from its pixels. */
    private static final int ENTRY_BYTES = 160;

    private final Map<Long, Cutout> byEvent = new LinkedHashMap<>();
    private long bytes;

    synchronized void add(Cutout cutout) {
        if (byEvent.putIfAbsent(cutout.eventId(), cutout) == null) {
            bytes += ENTRY_BYTES + cutout.levels().length;
        }
        for (Iterator<Cutout> oldest = byEvent.values().iterator(); bytes > MAX_BYTES; oldest.remove()) {
            bytes -= ENTRY_BYTES + oldest.next().levels().length;
        }
    }

    synchronized Optional<Cutout> find(long eventId) {
        return Optional.ofNullable(byEvent.get(eventId));
    }
}
