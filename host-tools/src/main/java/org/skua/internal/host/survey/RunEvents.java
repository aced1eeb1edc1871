package org.skua.internal.host.survey;

import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds the events of one run to the data set, each to the day on which it began. For one thread. */
final class RunEvents implements Closeable {
    /** Around midnight, and as long events end, rows go to several days at once. Each open day takes memory. */
    private static final int MOST_OPEN_DAYS = 3;

    private final Partitions partitions;
    private final OngoingEvents ongoing;
    private final Map<LocalDate, EndedEvents> days = new TreeMap<>();
    private long newRows;

    RunEvents(Partitions partitions) throws IOException {
        this.partitions = partitions;
        ongoing = new OngoingEvents(partitions);
    }

    /** Gives a day its file even if it has no event, since a query fails on a data set without files. */
    void observe(LocalDate date) throws IOException {
        day(date);
    }

    void add(EventRow row) throws IOException {
        if (row.ongoing()) {
            ongoing.add(row);
            return;
        }
        LocalDate date = Partitions.dateOf(row.startUtc());
        if (!day(date).takes(row)) {
            commit();
        }
        day(date).add(row);
        ongoing.remove(row.id());
    }

    /** An ongoing row leaves just before its final row arrives, so that no query, and no kill, finds both. */
    void commit() throws IOException {
        List<Draft<EventRow>> drafts = new ArrayList<>();
        for (EndedEvents day : days.values()) {
            day.finish().ifPresent(drafts::add);
            newRows += day.newRows();
        }
        days.clear();
        ongoing.save();
        for (Draft<EventRow> draft : drafts) {
            draft.publish();
        }
    }

    /** Events that have ended, and were not in the data set before. */
    long newRows() {
        return newRows;
    }

    /** Drops what was not committed. */
    @Override
    public void close() throws IOException {
        for (EndedEvents day : days.values()) {
            day.close();
        }
    }

    private EndedEvents day(LocalDate date) throws IOException {
        EndedEvents day = days.get(date);
        if (day == null) {
            if (days.size() == MOST_OPEN_DAYS) {
                commit();
            }
            day = new EndedEvents(partitions.file(date, EndedEvents.SUFFIX), partitions.workshop());
            days.put(date, day);
        }
        return day;
    }
}
