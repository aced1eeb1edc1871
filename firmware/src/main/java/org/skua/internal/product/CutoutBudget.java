package org.skua.internal.product;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Decides which cut-outs go into the products. Credit builds up at the budget's rate, and the strongest event that waits
 * is always served first: the weaker ones wait while credit is saved for it. One that has waited too long, or that could
 * never be served in time, is skipped and counted. Time is that of the sky.
 *
 * <p>One thread at a time may call it.
 */
final class CutoutBudget {
    /** What one product gets. */
    record Share(List<Cutout> cutouts, int skipped) {}

    private record Waiting(Cutout cutout, double strength, double sinceSeconds) {}

    /** Credit is saved for this long, and a cut-out waits for this long. */
    static final double PATIENCE_SECONDS = 10;

    /** One cut-out may take the budget of this long, within the limits below. */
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

    /** Sets the rate. A product that is longer than the patience may spend what its whole length has earned. */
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

    /** Whether an event this strong has a chance. If not, the work of drawing it can be saved. */
    boolean hasRoomFor(double strength) {
        return queuedBytes < mostCredit || strength > queue.last().strength();
    }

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
     * @param last no later product could hold those that still wait, so they are skipped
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
