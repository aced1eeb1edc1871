package org.skua.internal.host.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.skua.detect.Event;
import org.skua.internal.product.Axes;
import org.skua.internal.product.EventJson;

/**
 * Takes events in any order, and gives them back sorted. Sorted batches wait on the disk and are merged, so any count
 * fits in memory. On the disk a batch is a series of pages of eight events. A page holds the length of its JSON, the
 * eight corrections in nanoseconds, and then the events as an archive's JSON. For one thread.
 */
public final class SortedEvents {
    /** Takes the events, in order. */
    public interface Visitor {
        void visit(Event event) throws IOException;
    }

    /** Takes the events, in order, with their corrections. */
    public interface DatedVisitor {
        void visit(DatedEvent dated) throws IOException;
    }

    public static final Comparator<Event> BY_START = Comparator.comparingDouble(Event::startSpectrum)
            .thenComparingInt(Event::channel)
            .thenComparingLong(Event::id);

    /** About 7 MB of heap, if every outline is as long as it may be. */
    private static final int BATCH_EVENTS = 1 << 13;

    private static final int PAGE_EVENTS = 8;
    private static final int HEAD_BYTES = Integer.BYTES + PAGE_EVENTS * Long.BYTES;
    private static final Axes NO_AXES = Axes.unknown(1, 1, 0);

    private final BinaryFile scratch;
    private final Comparator<DatedEvent> order;
    private final List<DatedEvent> batch = new ArrayList<>();
    private final List<Cursor> stored = new ArrayList<>();
    private long storedBytes;

    public SortedEvents(BinaryFile scratch, Comparator<Event> order) {
        this.scratch = scratch;
        this.order = Comparator.comparing(DatedEvent::event, order);
    }

    public void add(Event event) throws IOException {
        add(new DatedEvent(event, Duration.ZERO));
    }

    public void add(DatedEvent dated) throws IOException {
        batch.add(dated);
        if (batch.size() == BATCH_EVENTS) {
            store();
        }
    }

    /** Call it once, after the last event. */
    public void drain(Visitor visitor) throws IOException {
        drainDated(dated -> visitor.visit(dated.event()));
    }

    /** The same, with the corrections. */
    public void drainDated(DatedVisitor visitor) throws IOException {
        // The last batch, which is most often the only one, is merged from memory.
        batch.sort(order);
        Cursor last = new Cursor(0, 0);
        last.ahead.addAll(batch);
        batch.clear();
        stored.add(last);

        PriorityQueue<Cursor> cursors =
                new PriorityQueue<>(Comparator.comparing(cursor -> cursor.ahead.element(), order));
        for (Cursor cursor : stored) {
            if (cursor.hasNext()) {
                cursors.add(cursor);
            }
        }
        while (!cursors.isEmpty()) {
            Cursor cursor = cursors.remove();
            visitor.visit(cursor.ahead.remove());
            if (cursor.hasNext()) {
                cursors.add(cursor);
            }
        }
    }

    private void store() throws IOException {
        batch.sort(order);
        long start = storedBytes;
        for (int first = 0; first < BATCH_EVENTS; first += PAGE_EVENTS) {
            List<DatedEvent> events = batch.subList(first, first + PAGE_EVENTS);
            byte[] text =
                    EventJson.encode(events.stream().map(DatedEvent::event).toList(), NO_AXES);
            ByteBuffer page = scratch.room(HEAD_BYTES + text.length).putInt(text.length);
            events.forEach(dated -> page.putLong(dated.correction().toNanos()));
            page.put(text);
            storedBytes += HEAD_BYTES + text.length;
        }
        stored.add(new Cursor(start, storedBytes));
        batch.clear();
    }

    /** What is left of one batch: the events in memory, and then the pages on the disk. */
    private final class Cursor {
        private final Queue<DatedEvent> ahead = new ArrayDeque<>();
        private final long end;
        private long next;

        Cursor(long start, long end) {
            next = start;
            this.end = end;
        }

        /** Reads a page if need be, so that the next event is at the head of {@link #ahead}. */
        boolean hasNext() throws IOException {
            if (ahead.isEmpty() && next < end) {
                ByteBuffer head = scratch.read(next, HEAD_BYTES, BinaryFile.allocate(HEAD_BYTES));
                byte[] text = new byte[head.getInt()];
                scratch.read(next + HEAD_BYTES, text.length, ByteBuffer.wrap(text));
                for (Event event : EventJson.decode(text)) {
                    ahead.add(new DatedEvent(event, Duration.ofNanos(head.getLong())));
                }
                next += HEAD_BYTES + text.length;
            }
            return !ahead.isEmpty();
        }
    }
}
