package org.skua.internal.product;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Decides which cut-outs go into the products. Credit, in bytes, builds up at the budget's rate. The strongest waiting
 * event is always served first, so weaker ones wait while credit is saved for it. A cut-out that has waited too long,
 * or that has too many stronger ones ahead of it, is skipped and counted. Time is measured in seconds of signal, not by
 * a clock.
 *
 * <p>One thread at a time may call it.
 */
final class CutoutBudget {
    /** The cut-outs of one product, and the number that were skipped since the product before. */
    record Share(List<Cutout> cutouts, int skipped) {}

    private record Waiting(Cutout cutout, double strength, double sinceSeconds) {}

    /** The longest that credit is saved, and the longest that a cut-out waits. */
    static final double PATIENCE_SECONDS = 10;

    /** One cut-out may have as many pixels as the budget earns bytes in this time, within the limits below. */
    private static final int SECONDS_PER_CUTOUT = 2;

    private static final int FEWEST_PIXELS = 64;
    private static final int MOST_PIXELS = 128 * 128;

    private final NavigableSet<Waiting> queue = new TreeSet<>(Comparator.comparingDouble(Waiting::strength)
            .reversed()
            .thenComparingLong(waiting -> waiting.cutout().eventId()));
    private int bytesPerSecond;
    private double mostCredit;
    private double credit = Double.POSITIVE_INFINITY;
    private double creditedSeconds;
    private long queuedBytes;
    private int skipped;

    /** Sets the rate. A product longer than {@link #PATIENCE_SECONDS} may spend all that was earned during it. */
    void configure(int bytesPerSecond, double productSeconds) {
        this.bytesPerSecond = bytesPerSecond;
        double earned = bytesPerSecond * Math.max(PATIENCE_SECONDS, productSeconds);
        mostCredit = Math.min(CutoutCodec.MOST_BYTES, Math.max(earned, CutoutCodec.HEADER_BYTES + mostPixels()));
        // A picture that was drawn for a higher rate may never be affordable, and would hold up all the weaker ones.
        for (Waiting waiting : List.copyOf(queue)) {
            if (waiting.cutout().sizeBytes() > mostCredit) {
                skip(waiting);
            }
        }
    }

    int mostPixels() {
        return Math.max(FEWEST_PIXELS, Math.min(MOST_PIXELS, SECONDS_PER_CUTOUT * bytesPerSecond));
    }

    /** Whether an event this strong would find a place in the queue. If not, the work of drawing it can be saved. */
    boolean hasRoomFor(double strength) {
        return queuedBytes < mostCredit || strength > queue.last().strength();
    }

    /** Queues a cut-out, and skips the weakest ones where those ahead of them would use up a full credit. */
    void offer(Cutout cutout, double strength, double nowSeconds) {
        queue.add(new Waiting(cutout, strength, nowSeconds));
        queuedBytes += cutout.sizeBytes();
        while (queuedBytes - queue.last().cutout().sizeBytes() >= mostCredit) {
            skip(queue.last());
        }
    }

    /** Counts an event whose cut-out was not even drawn. */
    void skip() {
        skipped++;
    }

    /**
     * The cut-outs of the product that ends now.
     *
     * @param last true if no later product can hold cut-outs, so that those which still wait must be skipped
     */
    Share take(double nowSeconds, boolean last) {
        credit = Math.min(mostCredit, credit + bytesPerSecond * (nowSeconds - creditedSeconds));
        creditedSeconds = nowSeconds;
        List<Cutout> served = new ArrayList<>();
        while (!queue.isEmpty() && queue.first().cutout().sizeBytes() <= credit) {
            Cutout cutout = remove(queue.first());
            credit -= cutout.sizeBytes();
            served.add(cutout);
        }
        for (Waiting waiting : List.copyOf(queue)) {
            if (last || nowSeconds - waiting.sinceSeconds() >= PATIENCE_SECONDS) {
                skip(waiting);
            }
        }
        Share share = new Share(served, skipped);
        skipped = 0;
        return share;
    }

    private void skip(Waiting waiting) {
        remove(waiting);
        skip();
    }

    private Cutout remove(Waiting waiting) {
        queue.remove(waiting);
        queuedBytes -= waiting.cutout().sizeBytes();
        return waiting.cutout();
    }
}
