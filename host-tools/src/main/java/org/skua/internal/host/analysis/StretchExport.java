package org.skua.internal.host.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.host.output.Observation;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.Row;
import org.skua.internal.product.Events;
import org.skua.internal.product.Product;

/** Writes the part of one {@link Stretch} that lies in a time range. For one thread. */
final class StretchExport {
    /** The folder, which is made at the first cell in the range, and that cell. */
    private record Open(String subfolder, ResultFolder folder, Results results, long firstCell) {}

    private final Stretch stretch;
    private final EventsOnce once;
    private final Subfolders subfolders;
    private final int maskInterval;
    private final long firstWanted;
    private final long endWanted;
    private final List<Event> waiting = new ArrayList<>();
    private @Nullable Open open;
    private long missingCells;
    private long cellsWithoutSpectra;
    private long lostFrames;
    private long clippedFrames;
    private long unlistedEvents;

    StretchExport(Stretch stretch, TimeRange range, EventsOnce once, Subfolders subfolders, int maskInterval) {
        this.stretch = stretch;
        this.once = once;
        this.subfolders = subfolders;
        this.maskInterval = maskInterval;
        firstWanted = range.firstCell(stretch.axes());
        endWanted = range.endCell(stretch.axes());
    }

    /** A product outside the range may still list events that lie in it. */
    void add(Product product) throws IOException {
        long start = stretch.cellOf(product);
        long from = Math.max(start, firstWanted);
        long to = Math.min(start + product.cells(), endWanted);
        if (from < to) {
            if (open == null) {
                open = openAt(from);
            }
            Results results = open.results();
            markGap(results, from - open.firstCell() - results.cells());
            ProductRows rows = new ProductRows(product);
            for (long cell = from; cell < to; cell++) {
                results.add(rows.row((int) (cell - start)));
            }
            cellsWithoutSpectra += product.spectra().isEmpty() ? to - from : 0;
            lostFrames += product.faults().lostFrames();
            clippedFrames += product.faults().clippedFrames();
            if (product.unlistedEvents() > 0) {
                countUnlisted(product, results);
            }
        }
        for (Event listed : product.events()) {
            Event event = stretch.place(listed, product);
            if (once.admit(event)) {
                offer(event);
            }
        }
    }

    /** Empty if no cell was in the range. */
    Optional<Written> finish() throws IOException {
        for (Event event : once.release()) {
            offer(event);
        }
        writeWaiting();
        if (open == null) {
            return Optional.empty();
        }
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("missing_cells", missingCells);
        counts.put("unusable_frames", lostFrames);
        counts.put("clipped_frames", clippedFrames);
        counts.put("unlisted_events", unlistedEvents);
        try (ResultFolder folder = open.folder()) {
            return Optional.of(
                    new Written(open.subfolder(), open.results().finish(counts, warnings()), folder.fileNames()));
        }
    }

    private Open openAt(long cell) throws IOException {
        Observation observation = stretch.observationFrom(cell);
        String subfolder = subfolders.nameFor(observation);
        ResultFolder folder = subfolders.open(subfolder);
        return new Open(subfolder, folder, new Results(folder, observation, maskInterval, Optional.empty()), cell);
    }

    private void markGap(Results results, long cells) throws IOException {
        if (cells > 0) {
            Row missing = ProductRows.missing(stretch.axes().channels());
            for (long i = 0; i < cells; i++) {
                results.add(missing);
            }
            missingCells += cells;
        }
    }

    /** They are what the counters hold beyond the events that the product lists for the first time. */
    private void countUnlisted(Product product, Results results) {
        long left = product.unlistedEvents();
        for (EventClass eventClass : EventClass.values()) {
            int[] counts = product.counts().of(eventClass).clone();
            product.events().stream()
                    .filter(event -> event.eventClass() == eventClass && !once.knows(event))
                    .forEach(event -> counts[event.channel()]--);
            for (int c = 0; c < counts.length; c++) {
                long unlisted = Math.max(0, Math.min(left, counts[c]));
                results.addUnlisted(eventClass, c, unlisted);
                unlistedEvents += unlisted;
                left -= unlisted;
            }
        }
    }

    private void offer(Event event) throws IOException {
        if (event.firstCell() < endWanted && (event.ongoing() || event.lastCell() >= firstWanted)) {
            waiting.add(event);
        }
        writeWaiting();
    }

    private void writeWaiting() throws IOException {
        if (open != null) {
            long shift = -open.firstCell();
            for (Event ready : waiting) {
                open.results()
                        .add(Events.moved(
                                ready, shift, (double) shift * stretch.axes().spectraPerCell()));
            }
            waiting.clear();
        }
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (missingCells > 0) {
            warnings.add("The archive lacks " + missingCells + " cells along time. They are marked suspect.");
        }
        if (cellsWithoutSpectra > 0) {
            warnings.add(cellsWithoutSpectra + " cells along time came without spectra, so their power is not known.");
        }
        if (unlistedEvents > 0) {
            warnings.add(unlistedEvents + " events were over the instrument's cap. They are counted but not listed.");
        }
        return warnings;
    }
}
