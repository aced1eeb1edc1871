package org.skua.internal.host.analysis;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.host.output.ClockTable;
import org.skua.internal.host.output.CutoutFiles;
import org.skua.internal.host.output.DatedEvent;
import org.skua.internal.host.output.Decimals;
import org.skua.internal.host.output.NumberSet;
import org.skua.internal.host.output.Observation;
import org.skua.internal.host.output.ProductLedger;
import org.skua.internal.host.output.Provenance;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.Row;
import org.skua.internal.product.Cutout;
import org.skua.internal.product.Events;
import org.skua.internal.product.Product;
import org.skua.internal.product.Shedding;

/**
 * The subfolder of a {@link Stretch}. It takes cells and corrections along the stretch's axes, and moves them to its own,
 * which start at its first cell with the clock as it was then. For one thread.
 */
final class StretchFolder {
    private final Stretch stretch;
    private final long firstCell;
    private final Duration firstCorrection;
    private final String name;
    private final ResultFolder folder;
    private final Results results;
    private final CutoutFiles cutouts;
    private final ClockTable clock;
    private final Provenance provenance;
    private long missingCells;
    private long cellsWithoutFlags;
    private long cellsWithoutSpectra;
    private long lostFrames;
    private long clippedFrames;
    private long unlistedEvents;
    private long skippedCutouts;
    private long overloadedCells;
    private long unsearchedCells;

    /** Makes the folder, which starts at a cell of this product. */
    StretchFolder(
            Stretch stretch, Product first, long firstCell, Subfolders subfolders, Contents contents, int maskInterval)
            throws IOException {
        this.stretch = stretch;
        this.firstCell = firstCell;
        firstCorrection = stretch.correctionOf(first);
        Observation observation = stretch.observationFrom(firstCell, firstCorrection);
        name = subfolders.nameFor(observation);
        folder = subfolders.open(name);
        results = Results.ofExport(folder, observation, maskInterval, first.hasFlags() ? contents : Contents.EVENTS);
        cutouts = new CutoutFiles(folder, observation.axes());
        clock = new ClockTable(folder, observation.axes());
        provenance = new Provenance(name, Provenance.runOf(first.origin()), new ProductLedger(), new NumberSet());
    }

    /** Adds the cells of a product from {@code from} up to, but not including, {@code to}. */
    void add(Product product, long from, long to) throws IOException {
        provenance.ledger().enter(product);
        clock.set(from - firstCell, stretch.correctionOf(product).minus(firstCorrection));
        lostFrames += product.faults().lostFrames();
        clippedFrames += product.faults().clippedFrames();
        skippedCutouts += product.skippedCutouts();
        overloadedCells += product.faults().shed() == Shedding.NONE ? 0 : to - from;
        unsearchedCells += product.faults().shed() == Shedding.SEARCH ? to - from : 0;
        if (!product.hasFlags()) {
            cellsWithoutFlags += to - from;
            return;
        }
        markGap(from - firstCell - results.cells());
        ProductRows rows = new ProductRows(product);
        long start = stretch.cellOf(product);
        for (long cell = from; cell < to; cell++) {
            results.add(rows.row((int) (cell - start)));
        }
        cellsWithoutSpectra += product.spectra().isEmpty() ? to - from : 0;
    }

    void add(DatedEvent dated) throws IOException {
        Event event = Events.moved(
                dated.event(), -firstCell, (double) -firstCell * stretch.axes().spectraPerCell());
        results.add(new DatedEvent(event, dated.correction().minus(firstCorrection)));
        if (event.ongoing()) {
            provenance.ongoingEvents().add(event.id());
        }
    }

    void add(Cutout cutout, Duration correction) throws IOException {
        Cutout moved = cutout.moved(-firstCell);
        cutouts.add(moved, correction.minus(firstCorrection));
        results.add(moved);
    }

    void addUnlisted(EventClass eventClass, int channel, long count) {
        results.addUnlisted(eventClass, channel, count);
        unlistedEvents += count;
    }

    /**
     * Writes what is left, and closes the folder. {@code whole} says that no time range cut its products. Only then is
     * their list written, on which a later export builds.
     */
    Written finish(boolean whole) throws IOException {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("missing_cells", missingCells);
        counts.put(Written.CELLS_WITHOUT_FLAGS, cellsWithoutFlags);
        counts.put("unusable_frames", lostFrames);
        counts.put("clipped_frames", clippedFrames);
        counts.put("unlisted_events", unlistedEvents);
        counts.put(Written.CUTOUTS, cutouts.count());
        counts.put("skipped_cutouts", skippedCutouts);
        counts.put("overloaded_cells", overloadedCells);
        counts.put("unsearched_cells", unsearchedCells);
        counts.put("clock_corrections", clock.steps());
        try (folder) {
            if (whole) {
                provenance.write(folder);
            }
            return new Written(name, results.finish(counts, warnings()), folder.fileNames());
        }
    }

    private void markGap(long cells) throws IOException {
        if (cells > 0) {
            Row missing = ProductRows.missing(stretch.axes().channels());
            for (long i = 0; i < cells; i++) {
                results.add(missing);
            }
            missingCells += cells;
        }
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (missingCells > 0) {
            warnings.add("The archive lacks " + missingCells + " cells along time. They are marked suspect.");
        }
        if (cellsWithoutFlags > 0) {
            warnings.add("The archive has given up the flags and spectra of these " + cellsWithoutFlags
                    + " cells along time, to make room. Only their events are exported.");
        }
        if (cellsWithoutSpectra > 0) {
            warnings.add(cellsWithoutSpectra + " cells along time came without spectra, so their power is not known.");
        }
        if (unlistedEvents > 0) {
            warnings.add(
                    unlistedEvents
                            + " events were over the instrument's cap, or came during an overload. They are counted but not listed.");
        }
        if (overloadedCells > 0) {
            warnings.add("The instrument was overloaded during " + overloadedCells
                    + " cells along time. Events there may lack their cut-outs and their SNR.");
        }
        if (unsearchedCells > 0) {
            warnings.add(
                    "In " + unsearchedCells
                            + " cells along time it paused its search. Events may be missing from the counts there, and wide transmitters may be unflagged.");
        }
        if (clock.largestSeconds() > Stretch.ROUTINE_CORRECTION.toNanos() / 1e9) {
            warnings.add("The uniform time axis is up to " + Decimals.significant(clock.largestSeconds(), 3)
                    + " s from UTC. clock.csv has the corrections; the times in events.csv include them.");
        }
        return warnings;
    }
}
