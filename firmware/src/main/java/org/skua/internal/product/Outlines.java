package org.skua.internal.product;

import java.util.ArrayList;
import java.util.List;
import org.skua.detect.Event;
import org.skua.detect.Event.Box;

/**
 * An event's outline as the stream, the live page and the report carry it. Each box is four numbers: its first cell and
 * its first channel, counted from the event's own, then its length in cells and its width in channels. They stay small
 * however long the instrument has run, and do not change when the event is moved. Any thread may call it.
 */
public final class Outlines {
    static final int NUMBERS_PER_BOX = 4;

    private Outlines() {}

    public static List<Long> numbers(Event event) {
        List<Long> numbers = new ArrayList<>();
        for (Box box : event.outline()) {
            numbers.add(box.firstCell() - event.firstCell());
            numbers.add((long) box.firstChannel() - event.firstChannel());
            numbers.add(box.lastCell() - box.firstCell() + 1);
            numbers.add(box.lastChannel() - box.firstChannel() + 1L);
        }
        return numbers;
    }

    static Box bounds(Event event) {
        return new Box(event.firstCell(), event.lastCell(), event.firstChannel(), event.lastChannel());
    }

    /**
     * Decodes the outline of an event with these bounds. If the numbers are not boxes in order of time inside the
     * bounds, the bounds serve as the outline, so that a bad shape does not cost the whole event.
     */
    static List<Box> boxes(List<Long> numbers, Box bounds) {
        if (numbers.isEmpty()
                || numbers.size() % NUMBERS_PER_BOX != 0
                || numbers.size() > NUMBERS_PER_BOX * Event.MOST_BOXES) {
            return List.of(bounds);
        }
        long allCells = bounds.lastCell() - bounds.firstCell() + 1;
        long allChannels = bounds.lastChannel() - bounds.firstChannel() + 1L;
        List<Box> boxes = new ArrayList<>();
        long freeCell = 0;
        for (int i = 0; i < numbers.size(); i += NUMBERS_PER_BOX) {
            long cell = numbers.get(i);
            long channel = numbers.get(i + 1);
            long cells = numbers.get(i + 2);
            long channels = numbers.get(i + 3);
            if (!fits(cell, cells, freeCell, allCells) || !fits(channel, channels, 0, allChannels)) {
                return List.of(bounds);
            }
            freeCell = cell + cells;
            long firstCell = bounds.firstCell() + cell;
            int firstChannel = bounds.firstChannel() + (int) channel;
            boxes.add(new Box(firstCell, firstCell + cells - 1, firstChannel, firstChannel + (int) channels - 1));
        }
        return boxes;
    }

    private static boolean fits(long first, long count, long from, long to) {
        return first >= from && first < to && count > 0 && count <= to - first;
    }
}
