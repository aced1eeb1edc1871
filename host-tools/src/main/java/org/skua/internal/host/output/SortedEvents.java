package org.skua.internal.host.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

/**
 * Takes events in the order in which they end, and gives them back in the order in which they start. Sorted batches
 * wait on the disk and are merged, so any count fits in memory. For one thread.
 */
public final class SortedEvents {
    /** Takes the events, in order. */
    public interface Visitor {
        void visit(Event event) throws IOException;
    }

    private static final int BATCH = 1 << 15;
    private static final int READ_AHEAD = 32;
    private static final int RECORD_BYTES = 3 * Long.BYTES + 3 * Integer.BYTES + 6 * Double.BYTES + 2;
    private static final List<EventClass> CLASSES = List.of(EventClass.values());
    private static final Comparator<Event> BY_START = Comparator.comparingDouble(Event::startSpectrum)
            .thenComparingInt(Event::channel)
            .thenComparingLong(Event::id);

    private final BinaryFile scratch;
    private final List<Event> batch = new ArrayList<>();
    private long stored;

    public SortedEvents(BinaryFile scratch) {
        this.scratch = scratch;
    }

    public void add(Event event) throws IOException {
        batch.add(event);
        if (batch.size() == BATCH) {
            store();
        }
    }

    /** Call it once, after the last event. */
    public void drain(Visitor visitor) throws IOException {
        store();
        PriorityQueue<Cursor> cursors = new PriorityQueue<>(Comparator.comparing(cursor -> cursor.head, BY_START));
        for (long first = 0; first < stored; first += BATCH) {
            cursors.add(new Cursor(first, Math.min(first + BATCH, stored)));
        }
        while (!cursors.isEmpty()) {
            Cursor cursor = cursors.remove();
            visitor.visit(cursor.head);
            if (cursor.next < cursor.end) {
                cursor.head = cursor.take();
                cursors.add(cursor);
            }
        }
    }

    private void store() throws IOException {
        batch.sort(BY_START);
        for (Event event : batch) {
            encode(event, scratch.room(RECORD_BYTES));
        }
        stored += batch.size();
        batch.clear();
    }

    private static void encode(Event event, ByteBuffer to) {
        to.putLong(event.id())
                .put((byte) CLASSES.indexOf(event.eventClass()))
                .putInt(event.channel())
                .putInt(event.firstChannel())
                .putInt(event.lastChannel())
                .putLong(event.firstCell())
                .putLong(event.lastCell())
                .putDouble(event.startSpectrum())
                .putDouble(event.durationSpectra())
                .putDouble(event.durationSigma())
                .putDouble(event.snr())
                .putDouble(event.snrSigma())
                .putDouble(event.evidence())
                .put((byte) (event.ongoing() ? 1 : 0));
    }

    private static Event decode(ByteBuffer from) {
        return new Event(
                from.getLong(),
                CLASSES.get(from.get()),
                from.getInt(),
                from.getInt(),
                from.getInt(),
                from.getLong(),
                from.getLong(),
                from.getDouble(),
                from.getDouble(),
                from.getDouble(),
                from.getDouble(),
                from.getDouble(),
                from.getDouble(),
                from.get() != 0);
    }

    /** A place in one stored batch. */
    private final class Cursor {
        private final ByteBuffer ahead =
                BinaryFile.allocate(READ_AHEAD * RECORD_BYTES).limit(0);
        private final long end;
        private long next;
        private Event head;

        Cursor(long first, long end) throws IOException {
            this.end = end;
            next = first;
            head = take();
        }

        private Event take() throws IOException {
            if (!ahead.hasRemaining()) {
                scratch.read(next * RECORD_BYTES, (int) Math.min(READ_AHEAD, end - next) * RECORD_BYTES, ahead);
            }
            next++;
            return decode(ahead);
        }
    }
}
