package org.skua.internal.host.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.skua.internal.product.Product;
import org.skua.internal.product.Shedding;

/** What one export added to the data sets, for the terminal. For one thread. */
public final class Totals {
    static final String EVENTS = "events";
    static final String OCCUPANCY = "occupancy";

    private long newProducts;
    private long knownProducts;
    private long newEvents;
    private long withoutFlags;
    private long unlistedEvents;
    private long unsearched;
    private long undated;

    void count(Product product, boolean isNew) {
        if (isNew) {
            newProducts++;
            withoutFlags += product.hasFlags() ? 0 : 1;
            unlistedEvents += product.unlistedEvents();
            unsearched += product.faults().shed() == Shedding.SEARCH ? 1 : 0;
        } else {
            knownProducts++;
        }
    }

    void countEvents(long events) {
        newEvents += events;
    }

    void countUndated() {
        undated++;
    }

    boolean sawAny() {
        return newProducts + knownProducts + newEvents + undated > 0;
    }

    public String describe(Path out) {
        return String.join(
                System.lineSeparator(),
                out.resolve(OCCUPANCY) + ": " + newProducts + " products added, " + knownProducts + " there already",
                out.resolve(EVENTS) + ": " + newEvents + " ended events added");
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (withoutFlags > 0) {
            warnings.add("The archive has given up the flags and spectra of " + withoutFlags
                    + " old products. Their events are exported, but their cells do not count as observed.");
        }
        if (unlistedEvents > 0) {
            warnings.add(unlistedEvents
                    + " events were over an instrument's cap, or came during an overload. They are counted in "
                    + OCCUPANCY + ", but have no row in " + EVENTS + ".");
        }
        if (unsearched > 0) {
            warnings.add("An overloaded instrument paused its search in " + unsearched
                    + " products. Events may be missing from their counts, and wide transmitters may be unflagged.");
        }
        if (undated > 0) {
            warnings.add(undated + " products have no UTC, and so no date to go under. Export them without --parquet.");
        }
        return warnings;
    }
}
