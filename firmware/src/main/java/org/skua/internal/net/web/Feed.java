package org.skua.internal.net.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.skua.internal.product.Outlet;
import org.skua.internal.product.Product;

/**
 * Gathers products into {@link Strip}s, and places those on the page's time line, which never runs backwards. Strips
 * and cut-outs go into the {@link History}, from which each {@link Viewer} sends the strips to its page. Only the
 * thread of its {@link Outlet} calls it.
 */
final class Feed implements Outlet.Drain {
    /** Products shorter than this share a strip, so that the page's traffic does not grow with the rate of products. */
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
        // The time line follows the count of samples, so a step of the clock does not move it. A reset of the fabric
        // restarts that count, and the offset then grows so that the new strip follows the last.
        offsetSeconds = Math.max(offsetSeconds, endSeconds - strip.startSeconds());
        endSeconds = strip.startSeconds() + offsetSeconds + strip.seconds();
        ObjectNode json = strip.toJson(offsetSeconds).put("id", history.nextId());
        history.add(
                endSeconds, Json.event("strip", json), strip.spectra().map(spectra -> Json.event("spectra", spectra)));
    }
}
