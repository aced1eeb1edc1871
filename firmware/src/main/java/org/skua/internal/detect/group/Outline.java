package org.skua.internal.detect.group;

import java.util.ArrayList;
import java.util.List;
import org.skua.internal.detect.cells.Area;

/**
 * Describes the shape of an event in bounded memory. Its time is cut into a few slices, which grow longer as the event
 * does, and each slice gets one box.
 */
final class Outline {
    /** The most slices. It mirrors the public {@code Event.MOST_BOXES}, which the stages may not import. */
    static final int SLICES = 16;

    private Outline() {}

    /** The outline of some boxes that may overlap. Slices that span the same channels are joined. */
    static List<Area> of(List<Area> areas) {
        if (areas.size() == 1) {
            return List.of(areas.get(0));
        }
        Area bounds = bounds(areas);
        long step = (bounds.lastCell() - bounds.firstCell()) / SLICES + 1;
        // A slice's length is rounded up to a power of two. The slices then nest in those of a longer event, so an
        // outline can be extended without blurring.
        step = Long.highestOneBit(2 * step - 1);
        int stepBits = Long.numberOfTrailingZeros(step);
        Area[] slices = new Area[SLICES];
        for (Area area : areas) {
            for (long first = area.firstCell(); first <= area.lastCell(); ) {
                int slice = (int) ((first - bounds.firstCell()) >> stepBits);
                long last = Math.min(area.lastCell(), bounds.firstCell() + (slice + 1) * step - 1);
                Area part = new Area(area.firstChannel(), area.lastChannel(), first, last);
                slices[slice] = slices[slice] == null ? part : slices[slice].with(part);
                first = last + 1;
            }
        }
        List<Area> outline = new ArrayList<>();
        for (Area slice : slices) {
            if (slice != null && !outline.isEmpty() && continues(outline.get(outline.size() - 1), slice)) {
                outline.add(outline.remove(outline.size() - 1).with(slice));
            } else if (slice != null) {
                outline.add(slice);
            }
        }
        return outline;
    }

    private static boolean continues(Area before, Area after) {
        return before.lastCell() + 1 == after.firstCell()
                && before.firstChannel() == after.firstChannel()
                && before.lastChannel() == after.lastChannel();
    }

    static Area bounds(List<Area> areas) {
        Area bounds = areas.get(0);
        for (Area area : areas) {
            bounds = bounds.with(area);
        }
        return bounds;
    }
}
