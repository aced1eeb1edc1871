package org.skua.internal.host.analysis;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The latest events of one folder, whose cut-outs may still come, and where each of those belongs. For one thread. */
final class AwaitedCutouts {
    /**
     * What was done to an event, and must be done to its cut-out.
     *
     * @param cells from the cells of the event's product to those of the stretch
     * @param correction how far the clock that dated the event was ahead of the stretch's axes
     */
    record Place(long cells, Duration correction) {}

    /** Most events never get a cut-out, and one that does gets it within seconds, so the oldest are forgotten. */
    private static final int MOST_EVENTS = 1 << 15;

    private final Map<Long, Place> places = new LinkedHashMap<>();

    void expect(long eventId, Place place) {
        places.remove(eventId);
        places.put(eventId, place);
        if (places.size() > MOST_EVENTS) {
            places.remove(places.keySet().iterator().next());
        }
    }

    /** Empty if the event is not of this folder. Either way it is awaited no longer. */
    Optional<Place> take(long eventId) {
        return Optional.ofNullable(places.remove(eventId));
    }
}
