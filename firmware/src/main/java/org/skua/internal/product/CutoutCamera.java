package org.skua.internal.product;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.skua.detect.Event;

/**
 * Draws the cut-outs of one detector's events, each as soon as the margin after it has passed, and hands them to the
 * {@link CutoutBudget}, where they wait for a product with room for them. A very long event is drawn while it still
 * goes on, just before its start would drop out of the history.
 *
 * <p>It allocates for an event, never for a frame. Only the thread that feeds the detector may call it.
 */
final class CutoutCamera {
    /** A cut-out that can be drawn once the history reaches the cell {@code dueCell}. */
    private record Order(long eventId, double strength, CutoutRegion region, long dueCell) {}

    private final Consumer<float[]> powerSource;
    private final int channels;
    private final PowerHistory history;
    private final CutoutBudget budget;
    private final Map<Long, Order> byEvent = new HashMap<>();
    private final NavigableSet<Order> byDue =
            new TreeSet<>(Comparator.comparingLong(Order::dueCell).thenComparingLong(Order::eventId));
    private boolean drawing = true;

    /**
     * Makes a camera whose first frame will be {@code firstCell}.
     *
     * @param powerSource fills an array with the power over the background of the frame that the detector is giving out
     */
    CutoutCamera(Consumer<float[]> powerSource, int channels, long memoryBytes, long firstCell, CutoutBudget budget) {
        this.powerSource = powerSource;
        this.channels = channels;
        this.budget = budget;
        history = new PowerHistory(channels, memoryBytes, firstCell);
    }

    /** Orders the cut-out of an event that has just been counted, and whose end is not yet known. */
    void counted(Event event) {
        order(event, CutoutRegion.around(event, channels, history).lasting(history.longestSpan()));
    }

    /**
     * Fits an event's order to its final extent. It does nothing if there was no order, or it has been drawn already.
     */
    void closed(Event event) {
        Order open = byEvent.get(event.id());
        if (open != null) {
            byDue.remove(open);
            CutoutRegion region = CutoutRegion.around(event, channels, history);
            order(event, region.lasting(Math.min(history.longestSpan(), region.endCell() - region.firstCell())));
        }
    }

    /** While drawing is off, each cut-out that falls due is counted as skipped. */
    void setDrawing(boolean on) {
        drawing = on;
    }

    /** Takes in the frame that the detector is giving out, and draws what is due. */
    void takeFrame(boolean lost, double nowSeconds) {
        powerSource.accept(history.nextFrame());
        history.advance(lost);
        drawUpTo(history.endCell(), nowSeconds);
    }

    /** Draws every cut-out that is still on order, with as much of its margin as has arrived. */
    void finish(double nowSeconds) {
        drawUpTo(Long.MAX_VALUE, nowSeconds);
    }

    private void order(Event event, CutoutRegion region) {
        schedule(new Order(event.id(), Events.strength(event), region, region.endCell()));
    }

    private void schedule(Order order) {
        byEvent.put(order.eventId(), order);
        byDue.add(order);
    }

    private void drawUpTo(long cell, double nowSeconds) {
        while (!byDue.isEmpty() && byDue.first().dueCell() <= cell) {
            Order order = byDue.first();
            byDue.remove(order);
            byEvent.remove(order.eventId());
            Cutout.Bins rows = history.finestBins(
                    order.region().firstCell(), order.region().endCell());
            if (rows.end() < order.region().endCell() && rows.end() + rows.width() > cell) {
                // The row that holds the last cells is still being summed, so the order waits until that row is
                // complete.
                schedule(new Order(order.eventId(), order.strength(), order.region(), rows.end() + rows.width()));
            } else if (drawing && budget.hasRoomFor(order.strength())) {
                order.region()
                        .draw(order.eventId(), history, budget.mostPixels())
                        .ifPresentOrElse(cutout -> budget.offer(cutout, order.strength(), nowSeconds), budget::skip);
            } else {
                budget.skip();
            }
        }
    }
}
