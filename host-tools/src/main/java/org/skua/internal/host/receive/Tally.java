package org.skua.internal.host.receive;

import java.util.Locale;
import org.skua.detect.EventClass;
import org.skua.internal.product.Product;

/** What has come from one instrument. Any thread may call it. */
final class Tally {
    private long stored;
    private long fetched;
    private long gaps;
    private long missing;
    private long stragglers;
    private long gaussian;
    private long coherent;
    private long unresolved;

    synchronized void stored(Product product, boolean wasFetched) {
        stored++;
        fetched += wasFetched ? 1 : 0;
        gaussian += product.counts().total(EventClass.GAUSSIAN);
        coherent += product.counts().total(EventClass.COHERENT);
        unresolved += product.counts().total(EventClass.UNRESOLVED);
    }

    synchronized void gap(long products) {
        gaps++;
        missing += products;
    }

    synchronized void straggler() {
        stragglers++;
    }

    /** One line, which names a mishap only if it has happened. */
    synchronized String describe(long notStored) {
        return String.format(
                Locale.ROOT,
                "%d products%s, %d missing in %d gaps%s%s; events: %d Gaussian, %d coherent, %d unresolved",
                stored,
                fetched > 0 ? " (" + fetched + " fetched)" : "",
                missing,
                gaps,
                stragglers > 0 ? ", " + stragglers + " late or repeated" : "",
                notStored > 0 ? ", " + notStored + " NOT STORED" : "",
                gaussian,
                coherent,
                unresolved);
    }
}
