package org.skua.internal.host.inventory;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;

/** What an archive holds of one run, gathered from its products in order. One thread at a time may call it. */
final class RunInventory {
    /**
     * Products that are missing between two that are there, with both ends included.
     *
     * @param from when the product before them ends
     */
    record Gap(long first, long last, Optional<Instant> from) {}

    /** Further gaps are only counted, so that months of a lossy link take no more memory. */
    private static final int MAX_LISTED_GAPS = 1000;

    final Origin origin;
    final long first;
    final Optional<Instant> start;
    final List<Gap> listedGaps = new ArrayList<>();
    long last;
    Optional<Instant> end = Optional.empty();
    long products;
    long trimmed;
    long thinned;
    long gaps;

    /** Starts at the oldest product of the run, which the caller must then {@link #add} like any other. */
    RunInventory(Product oldest) {
        origin = oldest.origin();
        first = oldest.sequence();
        start = oldest.start();
        last = first - 1;
    }

    boolean isRunOf(Product product) {
        return product.origin().equals(origin);
    }

    void add(Product product) {
        if (product.sequence() > last + 1 && gaps++ < MAX_LISTED_GAPS) {
            listedGaps.add(new Gap(last + 1, product.sequence() - 1, end));
        }
        last = product.sequence();
        end = product.end();
        products++;
        trimmed += product.hasFlags() ? 0 : 1;
        thinned += product.hasFlags() && product.spectra().isEmpty() ? 1 : 0;
    }

    long missing() {
        return last - first + 1 - products;
    }
}
