package org.skua.internal.host.receive;

import java.util.Locale;
import org.skua.detect.EventClass;
import org.skua.internal.product.Product;

/** What has come from one instrument. Any thread may call it. */
final class Tally {
    private long stored;
    private long fetched;
    private long repeats;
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

    synchronized void repeat() {
        repeats++;
    }

    synchronized long stored() {
        return stored;
    }

    synchronized long fetched() {
        return fetched;
    }

    synchronized long repeats() {
        return repeats;
    }

    /** A line of status. Fetches, repeats and refusals appear in it only if there were any. */
    synchronized String describe(Ledger.Balance balance, long refused) {
        return String.format(
                Locale.ROOT,
                "%d products%s, %d missing in %d gaps%s%s%s; events: %d Gaussian, %d coherent, %d unresolved",
                stored,
                fetched > 0 ? " (" + fetched + " fetched)" : "",
                balance.missingProducts() + balance.abandonedProducts(),
                balance.openGaps() + balance.abandonedGaps(),
                balance.abandonedGaps() > 0 ? " (" + balance.abandonedProducts() + " given up)" : "",
                repeats > 0 ? ", " + repeats + " repeated" : "",
                refused > 0 ? ", " + refused + " REFUSED BY THE DISK" : "",
                gaussian,
                coherent,
                unresolved);
    }
}
