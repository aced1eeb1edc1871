package org.skua.internal.host.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skua.detect.Event;
import org.skua.internal.host.output.DatedEvent;
import org.skua.internal.host.output.NumberSet;

/**
 * An instrument lists a long event when it is counted and again when it ends. This gives each event of one run of the
 * firmware out once, in its latest form. It remembers only events that had not ended. For one thread.
 */
final class EventsOnce {
    private final Map<Long, DatedEvent> ongoing = new LinkedHashMap<>();
    private final NumberSet givenEarly = new NumberSet();

    /** Marks events that an earlier export listed before they ended, so that they are not listed again. */
    void passOver(NumberSet ids) {
        givenEarly.addAll(ids);
    }

    /** Forgets an ongoing event, because an earlier export has listed its end. */
    void drop(Event event) {
        ongoing.remove(event.id());
    }

    /** Whether an earlier product listed the event. */
    boolean knows(Event event) {
        return ongoing.containsKey(event.id()) || wasGivenEarly(event);
    }

    boolean wasGivenEarly(Event event) {
        return givenEarly.contains(event.id());
    }

    /** True if the event is to be written now; an ongoing one waits. */
    boolean admit(DatedEvent dated) {
        Event event = dated.event();
        if (wasGivenEarly(event)) {
            return false;
        }
        if (event.ongoing()) {
            ongoing.put(event.id(), dated);
            return false;
        }
        ongoing.remove(event.id());
        return true;
    }

    /** Gives out the events that still wait, because a stretch has ended. Their ends will be passed over. */
    List<DatedEvent> release() {
        List<DatedEvent> released = new ArrayList<>(ongoing.values());
        ongoing.keySet().forEach(givenEarly::add);
        ongoing.clear();
        return released;
    }
}
