package org.skua.internal.instrument;

import java.util.concurrent.atomic.AtomicLong;
import org.skua.internal.product.Shedding;

/**
 * Decides how much work to shed, from how full the ring is. The ring fills only while the processor is too slow for the
 * sky, so this needs no model of what anything costs. The level rises as the ring fills. It falls one step at a
 * time, and only once the ring has been emptied, so that the next surge finds all of it free.
 *
 * <p>Only the acquisition thread may tell it things. Any thread may ask.
 */
public final class Overload {
    /** For each level, the share of the ring at which it starts. The last leaves a quarter for known events to end in. */
    private static final double[] STARTS_AT = {0, 0.25, 0.375, 0.5, 0.75};

    private static final double NEARLY_EMPTY = 1.0 / 16;

    /**
     * A level ends only once the ring has stayed below the start of that level for this long, apart from a source's
     * blocks. The ring need not stay empty, since each product and each garbage collection lets a few frames gather
     * even on a quiet sky. The search resumes without this wait, because events are missed for as long as it is off.
     */
    private static final long CALM_NANOS = 1_000_000_000;

    private final AtomicLong frames = new AtomicLong();
    private volatile Shedding level = Shedding.NONE;
    private final long blockNanos;
    private long calmSinceNanos;

    /** When the ring was last nearly empty, which is when the present backlog began. */
    private long emptyNanos;

    /**
     * @param blockSeconds the longest block of samples that the source may bring at once. Such a block fills the ring
     *     however fast the processor is, so the level rises only for a backlog that has lasted longer.
     */
    public Overload(double blockSeconds) {
        blockNanos = (long) (blockSeconds * 1e9);
    }

    /** The level for the next frame, behind which this share of the ring is waiting. */
    public Shedding next(double ringFill, long nowNanos) {
        adjust(ringFill, nowNanos);
        if (level != Shedding.NONE) {
            frames.incrementAndGet();
        }
        return level;
    }

    /** Lets the level fall while there are no frames to work on. */
    void idle(long nowNanos) {
        adjust(0, nowNanos);
    }

    private void adjust(double ringFill, long nowNanos) {
        int step = level.number;
        emptyNanos = ringFill <= NEARLY_EMPTY ? nowNanos : emptyNanos;
        boolean lasting = blockNanos == 0 || nowNanos - emptyNanos >= blockNanos;
        while (lasting && step + 1 < STARTS_AT.length && ringFill >= STARTS_AT[step + 1]) {
            step++;
        }
        if (step == 0 || (lasting && ringFill >= STARTS_AT[step])) {
            calmSinceNanos = nowNanos;
        } else if (ringFill <= NEARLY_EMPTY && (level == Shedding.SEARCH || nowNanos - calmSinceNanos >= CALM_NANOS)) {
            calmSinceNanos = nowNanos;
            step--;
        }
        level = Shedding.numbered(step);
    }

    Shedding level() {
        return level;
    }

    /** How many frames were taken while any work was shed. */
    long frames() {
        return frames.get();
    }
}
