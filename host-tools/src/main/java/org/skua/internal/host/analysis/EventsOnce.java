package org.skua.internal.host.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.skua.detect.Event;

/**
 * An instrument lists a long event when it is counted and again when it ends. This gives each event of one run of the
 * firmware out once, in its latest form. It remembers only events that have not ended. For one thread.
 */
final class EventsOnce {
    private final Map<Long, Event> ongoing = new LinkedHashMap<>();
    private final Set<Long> givenEarly = new HashSet<>();

    /** Whether an earlier product listed the event. */
    boolean knows(Event event) {
        return ongoing.containsKey(event.id()) || givenEarly.contains(event.id());
    }

    /** True if the event is to be written now; an ongoing one waits. */
    boolean admit(Event event) {
        if (event.ongoing() ? givenEarly.contains(event.id()) : givenEarly.remove(event.id())) {
            return false;
        }
        if (event.ongoing()) {
            ongoing.put(event.id(), event);
            return false;
        }
        ongoing.remove(event.id());
        return true;
    }

    /** Gives out the events that still wait, because a folder must be finished. Their ends will be passed over. */
    List<Event> release() {
        List<Event> released = new ArrayList<>(ongoing.values());
        givenEarly.addAll(ongoing.keySet());
        ongoing.clear();
        return released;
    }
}
