package org.skua.internal.host.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.product.Events;

/**
 * Chooses the events that a report has room for. The classes share the room evenly, so that a crowd of carriers does
 * not hide a few natural bursts. For one thread.
 */
final class StrongestEvents {
    private static final Comparator<Event> BY_STRENGTH = Comparator.comparingDouble(Events::strength);

    private final int room;
    private final Map<EventClass, PriorityQueue<Event>> strongest = new EnumMap<>(EventClass.class);

    StrongestEvents(int room) {
        this.room = room;
    }

    void add(Event event) {
        PriorityQueue<Event> ofClass =
                strongest.computeIfAbsent(event.eventClass(), first -> new PriorityQueue<>(BY_STRENGTH));
        ofClass.add(event);
        if (ofClass.size() > room) {
            ofClass.remove();
        }
    }

    /** In the order of their starts. */
    List<Event> chosen() {
        List<PriorityQueue<Event>> classes = new ArrayList<>(strongest.values());
        classes.sort(Comparator.comparingInt(PriorityQueue::size));
        List<Event> chosen = new ArrayList<>();
        for (int i = 0; i < classes.size(); i++) {
            int share = (room - chosen.size()) / (classes.size() - i);
            classes.get(i).stream().sorted(BY_STRENGTH.reversed()).limit(share).forEach(chosen::add);
        }
        chosen.sort(Comparator.comparingDouble(Event::startSpectrum).thenComparingInt(Event::channel));
        return chosen;
    }
}
