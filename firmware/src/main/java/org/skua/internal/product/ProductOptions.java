package org.skua.internal.product;

import java.util.Set;
import org.skua.detect.EventClass;

/**
 * How products are cut and filled.
 *
 * @param seconds the longest product; it holds whole frames, and at least one
 * @param keepSuspect whether usable suspect cells stay in the clean spectrum
 * @param eventsPerSecond the most events that are listed for each second of sky; the rest are only counted
 */
public record ProductOptions(double seconds, boolean keepSuspect, int eventsPerSecond, Cutouts cutouts) {
    /** Limits a product's flags to 2 MB while they are gathered, whatever the rate of cells. */
    private static final int MAX_CELLS = 1 << 21;

    /** Where the sample rate is not known, this many frames count as one second. */
    private static final int FRAMES_PER_NOMINAL_SECOND = 64;

    /** Which listed events get a cut-out, and how many bytes the cut-outs may take for each second of signal. */
    public record Cutouts(Set<EventClass> classes, int bytesPerSecond) {
        public static final Cutouts NONE = new Cutouts(Set.of(), 0);

        public Cutouts {
            classes = Set.copyOf(classes);
        }

        boolean any() {
            return bytesPerSecond > 0 && !classes.isEmpty();
        }
    }

    /** With no cut-outs. */
    public ProductOptions(double seconds, boolean keepSuspect, int eventsPerSecond) {
        this(seconds, keepSuspect, eventsPerSecond, Cutouts.NONE);
    }

    public ProductOptions {
        if (!(seconds > 0) || eventsPerSecond < 0) {
            throw new IllegalArgumentException("a product's length must be positive, and its event cap not negative");
        }
    }

    /** The frames in a full product. */
    public int frames(Axes axes) {
        // The 1e-9 keeps rounding from costing a frame where the length is an exact multiple of a cell.
        double wanted = seconds * framesPerSecond(axes) + 1e-9;
        return (int) Math.max(1, Math.min(wanted, Math.min(Product.MAX_COUNT, MAX_CELLS / axes.channels())));
    }

    static double framesPerSecond(Axes axes) {
        return Double.isNaN(axes.cellSeconds()) ? FRAMES_PER_NOMINAL_SECOND : 1 / axes.cellSeconds();
    }
}
