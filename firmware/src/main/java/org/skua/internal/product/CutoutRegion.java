package org.skua.internal.product;

import java.util.Optional;
import org.skua.detect.Event;

/**
 * The part of the sky that one event's cut-out shows: the event with a margin. The margin lets a reader see the noise
 * around the event, and any faint rim that the detector left out. Immutable.
 *
 * @param endCell the first cell that is left out, and likewise {@code endChannel}
 */
record CutoutRegion(long firstCell, long endCell, int firstChannel, int endChannel) {
    /** On each side, the margin is a quarter of the event's extent, and at least this many cells or channels. */
    private static final int LEAST_MARGIN = 8;

    private static final int MARGIN_DIVISOR = 4;

    /** To keep an event at full resolution, its margin in time may shrink as far as this. */
    private static final int LEAST_SHRUNK_MARGIN = 2;

    /**
     * The event with its margin. The margin in time shrinks where that lets the event be drawn cell by cell, and where
     * it would otherwise push the end of a long event out of the history.
     */
    static CutoutRegion around(Event event, int channels, PowerHistory history) {
        long cells = event.lastCell() - event.firstCell() + 1;
        long roomInFinest = (history.finestSpan() - cells) / 2;
        long roomInLongest = Math.max(LEAST_MARGIN, (history.longestSpan() - cells) / 2);
        long inTime = Math.min(margin(cells), roomInFinest >= LEAST_SHRUNK_MARGIN ? roomInFinest : roomInLongest);
        int inFrequency = (int) margin(event.lastChannel() - event.firstChannel() + 1);
        return new CutoutRegion(
                event.firstCell() - inTime,
                event.lastCell() + 1 + inTime,
                Math.max(0, event.firstChannel() - inFrequency),
                Math.min(channels, event.lastChannel() + 1 + inFrequency));
    }

    /** The same region, with its end moved so that it is {@code cells} long. */
    CutoutRegion lasting(long cells) {
        return new CutoutRegion(firstCell, firstCell + cells, firstChannel, endChannel);
    }

    /**
     * Draws the region in at most {@code mostPixels}. Until it fits, the bins are widened along whichever axis has more
     * of them.
     *
     * @return empty if the history holds none of it
     */
    Optional<Cutout> draw(long eventId, PowerHistory history, int mostPixels) {
        Cutout.Bins rows = history.finestBins(firstCell, endCell);
        if (rows.count() == 0) {
            return Optional.empty();
        }
        int rowsPerBin = 1;
        int channelsPerBin = 1;
        int times = rows.count();
        int frequencies = endChannel - firstChannel;
        while ((long) times * frequencies > mostPixels) {
            if (times >= frequencies) {
                times = divideUp(rows.count(), ++rowsPerBin);
            } else {
                frequencies = divideUp(endChannel - firstChannel, ++channelsPerBin);
            }
        }
        Cutout.Bins time = new Cutout.Bins(rows.first(), rowsPerBin * rows.width(), times);
        Cutout.Bins frequency = new Cutout.Bins(firstChannel, channelsPerBin, frequencies);
        return Optional.of(Cutout.of(eventId, time, frequency, means(history, rows, time, frequency)));
    }

    /** Each pixel is the mean of those of its cells that are known. The last bins may hold fewer than the rest. */
    private float[] means(PowerHistory history, Cutout.Bins rows, Cutout.Bins time, Cutout.Bins frequency) {
        float[] powers = new float[time.count() * frequency.count()];
        int[] cells = new int[powers.length];
        for (int row = 0; row < rows.count(); row++) {
            float[] sums = history.sums(rows, row);
            int frames = history.frames(rows, row);
            int pixel = row * rows.width() / time.width() * frequency.count();
            for (int from = firstChannel; from < endChannel; from += frequency.width(), pixel++) {
                for (int c = from; c < Math.min(endChannel, from + frequency.width()); c++) {
                    if (!Float.isNaN(sums[c])) {
                        powers[pixel] += sums[c];
                        cells[pixel] += frames;
                    }
                }
            }
        }
        for (int pixel = 0; pixel < powers.length; pixel++) {
            powers[pixel] /= cells[pixel]; // With no known cell this is 0 / 0, the NaN that means "unknown".
        }
        return powers;
    }

    private static long margin(long extent) {
        return Math.max(LEAST_MARGIN, extent / MARGIN_DIVISOR);
    }

    private static int divideUp(int count, int width) {
        return (count + width - 1) / width;
    }
}
