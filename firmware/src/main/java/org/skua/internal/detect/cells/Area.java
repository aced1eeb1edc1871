package org.skua.internal.detect.cells;

/** A box of cells. Both ends of each range are included. */
public record Area(int firstChannel, int lastChannel, long firstCell, long lastCell) {
    public int width() {
        return lastChannel - firstChannel + 1;
    }

    /** The length in cells of time. Use it only for a box within the history: an event's length may overflow an int. */
    public int length() {
        return (int) (lastCell - firstCell + 1);
    }

    /** The smallest box that holds this one and another. */
    public Area with(Area other) {
        return new Area(
                Math.min(firstChannel, other.firstChannel),
                Math.max(lastChannel, other.lastChannel),
                Math.min(firstCell, other.firstCell),
                Math.max(lastCell, other.lastCell));
    }
}
