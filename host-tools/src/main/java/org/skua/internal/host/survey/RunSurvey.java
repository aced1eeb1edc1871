package org.skua.internal.host.survey;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.analysis.TimeRange;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;

/** Adds the products of one run to both data sets. For one thread. */
final class RunSurvey implements Closeable {
    private final TimeRange range;
    private final Partitions occupancy;
    private final RunEvents events;
    private final Totals totals;
    private @Nullable OccupancyDay day;

    RunSurvey(Origin origin, TimeRange range, Path out, Path workshop, Totals totals) throws IOException {
        this.range = range;
        this.totals = totals;
        occupancy = new Partitions(out.resolve(Totals.OCCUPANCY), origin, workshop);
        events = new RunEvents(new Partitions(out.resolve(Totals.EVENTS), origin, workshop));
    }

    /** A product outside the range may still list events that lie in it. */
    void add(Product product) throws IOException {
        if (product.start().isEmpty()) {
            totals.countUndated();
            return;
        }
        Instant start = product.start().get();
        if (range.contains(start)) {
            totals.count(product, day(Partitions.dateOf(start)).add(product));
        }
        List<EventRow> rows = product.events().stream()
                .filter(event -> range.touches(event, product.axes()))
                .map(event -> EventRow.of(event, product))
                .sorted(EventRow.ORDER)
                .toList();
        for (EventRow row : rows) {
            events.add(row);
        }
    }

    void commit() throws IOException {
        events.commit();
        totals.countEvents(events.newRows());
        if (day != null) {
            day.commit();
        }
    }

    /** Drops what was not committed. */
    @Override
    public void close() throws IOException {
        try (events) {
            if (day != null) {
                day.close();
            }
        }
    }

    private OccupancyDay day(LocalDate date) throws IOException {
        if (day == null || !day.date().equals(date)) {
            if (day != null) {
                day.commit();
            }
            day = new OccupancyDay(occupancy, date);
            events.observe(date);
        }
        return day;
    }
}
