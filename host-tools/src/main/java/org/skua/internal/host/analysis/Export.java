package org.skua.internal.host.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.output.NumberSet;
import org.skua.internal.host.output.ProductLedger;
import org.skua.internal.host.output.Provenance;
import org.skua.internal.host.output.Staging;
import org.skua.internal.product.Cutout;
import org.skua.internal.product.Product;

/** Turns archives into folders of results, one for each {@link Stretch}. For one thread, and one use. */
public final class Export {
    private final Archives archives;
    private final Contents contents;
    private final int maskInterval;
    private final Map<String, ProductLedger> read = new HashMap<>();
    private final Map<String, EventsOnce> eventsByRun = new HashMap<>();
    private final Set<String> keptInstead = new LinkedHashSet<>();
    private boolean wroteAny;

    public Export(Archives archives, Contents contents, int maskInterval) {
        this.archives = archives;
        this.contents = contents;
        this.maskInterval = maskInterval;
    }

    /** Stages every subfolder. It tells of the cells along time read so far, and of each subfolder it finishes. */
    public void run(Staging staging, LongConsumer progress, Consumer<Written> listener) throws IOException {
        EarlierExports earlier = new EarlierExports(staging.out(), archives, progress);
        Subfolders subfolders = new Subfolders(staging, earlier.keptNames());
        archives.forEachRun(progress, run -> export(run, earlier, subfolders, listener));
        if (!wroteAny && keptInstead.isEmpty()) {
            throw archives.nothingFound();
        }
        for (String subfolder : earlier.replaced(read)) {
            staging.retire(subfolder);
        }
    }

    /** What the user should know of the export as a whole. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (String subfolder : keptInstead) {
            warnings.add(subfolder + ": The archive has lost part of what this was made from, so it is kept as it is,"
                    + " and its products are not exported again.");
        }
        return warnings;
    }

    private void export(Run run, EarlierExports earlier, Subfolders subfolders, Consumer<Written> listener)
            throws IOException {
        // A run comes more than once if the folder holds several copies of it.
        String runName = Provenance.runOf(run.origin());
        ProductLedger ledger = read.computeIfAbsent(runName, key -> new ProductLedger());
        EventsOnce once = eventsByRun.computeIfAbsent(runName, key -> new EventsOnce());
        // A time range is exported whole, whatever the output folder holds.
        List<EarlierExports.Subfolder> kept = archives.range().isOpen() ? earlier.keptOf(run.origin()) : List.of();
        NumberSet notInKept = earlier.ongoingInRemade(run.origin());
        kept.forEach(subfolder -> once.passOver(subfolder.provenance().ongoingEvents()));
        // A cut-out may follow its event into the next stretch, so each folder stays open until that one ends too.
        StretchExport previous = null;
        StretchExport current = null;
        boolean afterSkipped = false;
        while (run.hasNext()) {
            Product product = run.next();
            ProductLedger.News news = ledger.enter(product);
            boolean inEarlierCopy = !news.counters() && !news.flags();
            if (inEarlierCopy || isKept(product, kept)) {
                product.events().stream()
                        .filter(event -> !event.ongoing() && (inEarlierCopy || !notInKept.contains(event.id())))
                        .forEach(once::drop);
                afterSkipped = true;
                continue;
            }
            if (current == null || afterSkipped || !current.takes(product)) {
                afterSkipped = false;
                finish(previous, listener);
                previous = current;
                if (previous != null) {
                    previous.releaseOngoing();
                }
                current = new StretchExport(
                        new Stretch(product), archives.range(), once, subfolders, contents, maskInterval);
            }
            current.add(product);
            for (Cutout cutout : product.cutouts()) {
                if (!current.offer(cutout) && previous != null) {
                    previous.offer(cutout);
                }
            }
        }
        if (current != null) {
            current.releaseOngoing();
        }
        finish(previous, listener);
        finish(current, listener);
    }

    private boolean isKept(Product product, List<EarlierExports.Subfolder> kept) {
        for (EarlierExports.Subfolder subfolder : kept) {
            if (subfolder.provenance().ledger().products().contains(product.sequence())) {
                keptInstead.add(subfolder.name());
                return true;
            }
        }
        return false;
    }

    private void finish(@Nullable StretchExport export, Consumer<Written> listener) throws IOException {
        if (export != null) {
            export.finish().ifPresent(written -> {
                wroteAny = true;
                listener.accept(written);
            });
        }
    }
}
