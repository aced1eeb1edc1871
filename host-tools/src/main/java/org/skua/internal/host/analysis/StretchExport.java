package org.skua.internal.host.analysis;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.host.output.DatedEvent;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Cutout;
import org.skua.internal.product.Product;

/** Chooses the cells, events and cut-outs of one {@link Stretch} that lie in a time range. For one thread. */
final class StretchExport {
    private record DatedCutout(Cutout cutout, Duration correction) {}

    private final Stretch stretch;
    private final TimeRange range;
    private final EventsOnce once;
    private final Subfolders subfolders;
    private final Contents contents;
    private final int maskInterval;
    private final AwaitedCutouts awaited = new AwaitedCutouts();

    // The folder is made at the first cell in the range. What is listed before that waits.
    private final List<DatedEvent> waitingEvents = new ArrayList<>();
    private final List<DatedCutout> waitingCutouts = new ArrayList<>();
    private @Nullable StretchFolder folder;

    private Product last;
    private boolean pastTheRange;

    StretchExport(
            Stretch stretch,
            TimeRange range,
            EventsOnce once,
            Subfolders subfolders,
            Contents contents,
            int maskInterval) {
        this.stretch = stretch;
        this.range = range;
        this.once = once;
        this.subfolders = subfolders;
        this.contents = contents;
        this.maskInterval = maskInterval;
        last = stretch.first();
    }

    /** Whether a product can follow those that were added. */
    boolean takes(Product next) {
        return stretch.takes(last, next);
    }

    /** A product outside the range may still list events that lie in it. */
    void add(Product product) throws IOException {
        last = product;
        Duration correction = stretch.correctionOf(product);
        Axes axes = stretch.axes(correction);
        addCells(product, axes);
        var place = new AwaitedCutouts.Place(stretch.cellOf(product) - product.firstCell(), correction);
        for (Event listed : product.events()) {
            DatedEvent dated = new DatedEvent(stretch.place(listed, product), correction);
            if (range.touches(dated.event(), axes) && !once.wasGivenEarly(listed)) {
                awaited.expect(listed.id(), place);
            } else {
                awaited.take(listed.id());
            }
            if (once.admit(dated)) {
                offer(dated);
            }
        }
        writeWaiting();
    }

    /** False if the cut-out's event is not in this folder. */
    boolean offer(Cutout cutout) throws IOException {
        Optional<AwaitedCutouts.Place> place = awaited.take(cutout.eventId());
        place.ifPresent(found -> waitingCutouts.add(new DatedCutout(cutout.moved(found.cells()), found.correction())));
        writeWaiting();
        return place.isPresent();
    }

    /** Lists the events that have not ended, after the last product. */
    void releaseOngoing() throws IOException {
        once.release().forEach(this::offer);
        writeWaiting();
    }

    /** Empty if no cell was in the range. */
    Optional<Written> finish() throws IOException {
        return folder == null ? Optional.empty() : Optional.of(folder.finish(range.isOpen()));
    }

    /** A clock that is set back can cross an end of the range twice. The first crossing counts, so no hole opens. */
    private void addCells(Product product, Axes axes) throws IOException {
        long start = stretch.cellOf(product);
        long end = start + product.cells();
        long from = folder == null ? Math.max(start, range.firstCell(axes)) : start;
        long to = Math.min(end, range.endCell(axes));
        if (from < to && !pastTheRange) {
            if (folder == null) {
                folder = new StretchFolder(stretch, product, from, subfolders, contents, maskInterval);
            }
            folder.add(product, from, to);
            if (product.unlistedEvents() > 0) {
                countUnlisted(product, folder);
            }
        }
        pastTheRange |= to < end;
    }

    /**
     * Counts the events that the product had no room to list: what its counters hold, less the events that it lists for
     * the first time.
     */
    private void countUnlisted(Product product, StretchFolder into) {
        long left = product.unlistedEvents();
        for (EventClass eventClass : EventClass.values()) {
            int[] counts = product.counts().of(eventClass).clone();
            product.events().stream()
                    .filter(event -> event.eventClass() == eventClass && !once.knows(event))
                    .forEach(event -> counts[event.channel()]--);
            for (int c = 0; c < counts.length; c++) {
                long unlisted = Math.max(0, Math.min(left, counts[c]));
                into.addUnlisted(eventClass, c, unlisted);
                left -= unlisted;
            }
        }
    }

    private void offer(DatedEvent dated) {
        if (range.touches(dated.event(), stretch.axes(dated.correction()))) {
            waitingEvents.add(dated);
        }
    }

    private void writeWaiting() throws IOException {
        if (folder != null) {
            for (DatedEvent dated : waitingEvents) {
                folder.add(dated);
            }
            for (DatedCutout dated : waitingCutouts) {
                folder.add(dated.cutout(), dated.correction());
            }
            waitingEvents.clear();
            waitingCutouts.clear();
        }
    }
}
