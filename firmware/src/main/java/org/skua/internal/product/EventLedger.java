package org.skua.internal.product;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.skua.detect.Event;

/** Counts every event of a run, and lists as many as the cap allows. One thread at a time may call it. */
final class EventLedger {
    /** The events of one product. */
    record Page(Product.Counts counts, List<Event> listed, int unlisted) {}

    /**
     * An encoded event takes under 1000 bytes, so a product with this many stays below the {@link Items#MAX_BYTES} that
     * a reader accepts.
     */
    private static final int MOST_LISTED_IN_PRODUCT = 25_000;

    private final Map<Long, Event> listed = new LinkedHashMap<>();
    private final Set<Long> awaitingClose = new HashSet<>();
    private Product.Counts counts = Product.Counts.none(0);
    private int unlisted;
    private long firstId;
    private long nextId;
    private long second;
    private int listedThisSecond;

    /** Starts on a new detector. Its ids begin again from 0, so they are offset to stay unique within the run. */
    void restart(int channels) {
        counts = Product.Counts.none(channels);
        listed.clear();
        awaitingClose.clear();
        unlisted = 0;
        firstId = nextId;
    }

    /**
     * Counts an event. If it is within the cap on the list, it is returned with its id for the whole run.
     *
     * @param now the whole seconds of signal so far
     */
    Optional<Event> counted(Event event, long now, int capPerSecond) {
        int[] counter = counts.of(event.eventClass());
        counter[event.channel()] = Math.min(Product.MAX_COUNT, counter[event.channel()] + 1);
        nextId = Math.max(nextId, firstId + event.id() + 1);
        if (now != second) {
            second = now;
            listedThisSecond = 0;
        }
        if (listedThisSecond >= capPerSecond || listed.size() >= MOST_LISTED_IN_PRODUCT) {
            unlisted++;
            return Optional.empty();
        }
        listedThisSecond++;
        awaitingClose.add(event.id());
        return Optional.of(event.ongoing() ? list(event) : renumbered(event));
    }

    /** Lists the final measurements of an event that was within the cap, and gives it back as it is listed. */
    Optional<Event> closed(Event event) {
        return awaitingClose.remove(event.id()) ? Optional.of(list(event)) : Optional.empty();
    }

    /** Gives the counts and events of the product that ends now, and starts those of the next. */
    Page turnPage() {
        Page page = new Page(counts, List.copyOf(listed.values()), unlisted);
        counts = Product.Counts.none(counts.gaussian().length);
        listed.clear();
        unlisted = 0;
        return page;
    }

    private Event list(Event event) {
        Event entry = renumbered(event);
        listed.put(event.id(), entry);
        return entry;
    }

    private Event renumbered(Event event) {
        return Events.renumbered(event, firstId + event.id());
    }
}
