package org.skua.internal.host.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.skua.internal.host.output.NumberSet;
import org.skua.internal.host.output.ProductLedger;
import org.skua.internal.host.output.Provenance;
import org.skua.internal.product.Origin;

/**
 * The subfolders that earlier exports of whole archives left in the output folder. One that the archive can make again is
 * replaced, since the archive may have grown or had its gaps filled. One that it cannot is kept, and its products are not
 * exported a second time. For one thread.
 */
final class EarlierExports {
    record Subfolder(Provenance provenance) {
        String name() {
            return provenance.subfolder();
        }

        boolean isWithin(Map<String, ProductLedger> productsByRun) {
            ProductLedger products = productsByRun.get(provenance.run());
            return products != null && products.containsAll(provenance.ledger());
        }

        /** A kill can leave a subfolder beside the one that replaced it. */
        boolean isPartOf(Subfolder other) {
            return isWithin(other.products()) && !other.isWithin(products());
        }

        private Map<String, ProductLedger> products() {
            return Map.of(provenance.run(), provenance.ledger());
        }
    }

    private final List<Subfolder> kept = new ArrayList<>();
    private final List<Subfolder> remade = new ArrayList<>();
    private final List<Subfolder> redundant = new ArrayList<>();

    /**
     * Sorts the subfolders of an output folder, for which it must read the archives through once. The export of a time
     * range keeps them all, and reads nothing here.
     */
    EarlierExports(Path out, Archives archives, LongConsumer progress) throws IOException {
        List<Subfolder> found = subfoldersOf(out);
        if (found.isEmpty() || !archives.range().isOpen()) {
            kept.addAll(found);
            return;
        }
        Map<String, ProductLedger> available = new HashMap<>();
        archives.forEachRun(progress, run -> {
            ProductLedger ledger =
                    available.computeIfAbsent(Provenance.runOf(run.origin()), key -> new ProductLedger());
            while (run.hasNext()) {
                ledger.enter(run.next());
            }
        });
        for (Subfolder subfolder : found) {
            if (subfolder.isWithin(available)) {
                remade.add(subfolder);
            } else if (found.stream().anyMatch(subfolder::isPartOf)) {
                redundant.add(subfolder);
            } else {
                kept.add(subfolder);
            }
        }
    }

    private static List<Subfolder> subfoldersOf(Path out) throws IOException {
        List<Subfolder> found = new ArrayList<>();
        try (Stream<Path> entries = Files.list(out)) {
            for (Path folder : entries.sorted().toList()) {
                Provenance.of(folder).map(Subfolder::new).ifPresent(found::add);
            }
        }
        return found;
    }

    List<String> keptNames() {
        return kept.stream().map(Subfolder::name).toList();
    }

    List<Subfolder> keptOf(Origin origin) {
        String run = Provenance.runOf(origin);
        return kept.stream().filter(each -> each.provenance().run().equals(run)).toList();
    }

    /** The events that a subfolder which is to be replaced lists as ongoing. Its replacement must list them too. */
    NumberSet ongoingInRemade(Origin origin) {
        String run = Provenance.runOf(origin);
        NumberSet ids = new NumberSet();
        remade.stream()
                .map(Subfolder::provenance)
                .filter(provenance -> provenance.run().equals(run))
                .forEach(provenance -> ids.addAll(provenance.ongoingEvents()));
        return ids;
    }

    /** The subfolders that must go, given what the export has read of each run. */
    List<String> replaced(Map<String, ProductLedger> read) throws IOException {
        if (!remade.stream().allMatch(subfolder -> subfolder.isWithin(read))) {
            throw new IOException(
                    "the archive gave up old files during the export, so nothing was changed. Run it again.");
        }
        return Stream.concat(remade.stream(), redundant.stream())
                .map(Subfolder::name)
                .toList();
    }
}
