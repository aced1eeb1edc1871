package org.skua.internal.host.analysis;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A cut-out comes in a later product than its event. This remembers the latest events of one folder, so that each
 * cut-out can be placed on the same axes as its event. For one thread.
 */
final class AwaitedCutouts {
    /**
     * How an event was moved on to the axes of the stretch. Its cut-out must be moved alike.
     *
     * @param cells what to add to a cell of the event's product to get the cell of the stretch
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
