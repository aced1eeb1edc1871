package org.skua.internal.net.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.skua.internal.product.Outlet;
import org.skua.internal.product.Product;

/** Gathers products into strips, and lays those along a time line that never goes back. Only its outlet's thread calls it. */
final class Feed implements Outlet.Drain {
    /** Shorter products share a strip, so that the page's traffic does not grow with their rate. */
    private static final double STRIP_SECONDS = 0.75;

    /** A strip that is not yet full is shown all the same after this long, as when capture has stopped. */
    private static final long PATIENCE_NANOS = 1_000_000_000L;

    private final History history;
    private final LongSupplier nanos;
    private final FlagImage flags = new FlagImage();
    private @Nullable Strip open;
    private long openedNanos;
    private double offsetSeconds;
    private double endSeconds;

    Feed(History history, LongSupplier nanos) {
        this.history = history;
        this.nanos = nanos;
    }

    @Override
    public void deliver(Product product) {
        if (open != null && !open.isContinuedBy(product)) {
            publish();
        }
        if (open == null) {
            open = new Strip(product, flags);
            openedNanos = nanos.getAsLong();
        }
        product.cutouts().forEach(history.cutouts()::add);
        open.add(product);
        if (open.seconds() >= STRIP_SECONDS) {
            publish();
        }
    }

    @Override
    public void tick() {
        if (nanos.getAsLong() - openedNanos > PATIENCE_NANOS) {
            publish();
        }
    }

    @Override
    public void close() {
        publish();
    }

    private void publish() {
        Strip strip = open;
        if (strip == null) {
            return;
        }
        open = null;
        // The line follows the count of samples, which a step of the clock leaves alone, but a reset fabric does not.
        offsetSeconds = Math.max(offsetSeconds, endSeconds - strip.startSeconds());
        endSeconds = strip.startSeconds() + offsetSeconds + strip.seconds();
        ObjectNode json = strip.toJson(offsetSeconds).put("id", history.nextId());
        history.add(
                endSeconds, Json.event("strip", json), strip.spectra().map(spectra -> Json.event("spectra", spectra)));
    }
}
