package org.skua.internal.detect.search;

import java.util.Optional;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.cells.Taken;

/**
 * Finds the channels of a standing signal. The sums only say which channel or group holds it, but it also makes a bump
 * in the spectrum, whose skirts fall to the floor on both sides.
 */
final class Bump {
    /** The channels of the signal, its peak, and the power of that over the floor, less 1. */
    record Shape(Area area, int peak, double contrast) {}

    /** A channel belongs to a skirt if it is above the floor by this share, and by three times its own error. */
    private static final double LEAST_RISE = 0.05;

    /** The body of the signal is what rises this share of the way from the lowest channel to the peak. */
    private static final double BODY = 0.25;

    /** A peak of this many times the power beside it is no feature of a bandpass. */
    private static final double CLEAR = 3;

    private final Channels channels;
    private final Background background;
    private final Taken taken;

    Bump(Channels channels, Background background, Taken taken) {
        this.channels = channels;
        this.background = background;
        this.taken = taken;
    }

    /**
     * The bump whose body lies within some channels; empty if none of them is free.
     *
     * @param spreads whether it can reach beyond them
     */
    Optional<Shape> around(Area core, boolean spreads) {
        int peak = -1;
        double highest = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int c = core.firstChannel(); c <= core.lastChannel(); c++) {
            double power = power(c, core);
            lowest = power < lowest ? power : lowest;
            if (power > highest) {
                highest = power;
                peak = c;
            }
        }
        if (peak < 0 || !spreads) {
            return peak < 0 ? Optional.empty() : Optional.of(new Shape(core, peak, Double.NaN));
        }
        double margin = 1 + Math.max(LEAST_RISE, 3 * rowsSigma(channels.law(peak), core));
        // A group may hold only part of a flat-topped signal, so the body is sought as far again on each side.
        int around = core.width() > 1 ? core.width() : 0;
        double below = floor(core.firstChannel(), -1, around, core);
        double above = floor(core.lastChannel(), 1, around, core);
        double base = Math.min(below > 0 ? below : lowest, above > 0 ? above : lowest);
        // Unless it stands well clear, the lower side may be no more than the slope of the bandpass.
        boolean clear = highest > CLEAR * base;
        base = clear ? Math.min(base, lowest) : lowest;
        double body = highest > base * margin * margin ? base + BODY * (highest - base) : 0;
        int first = core.firstChannel();
        int last = core.lastChannel();
        while (clear && first > core.firstChannel() - around && power(first, core) > body) {
            first--;
        }
        while (clear && last < core.lastChannel() + around && power(last, core) > body) {
            last++;
        }
        while (!(power(first, core) > body)) {
            first++;
        }
        while (!(power(last, core) > body)) {
            last--;
        }
        int ahead = Math.max(2, (last - first) / 3);
        int low = foot(first, -1, ahead, margin, core);
        int high = foot(last, 1, ahead, margin, core);
        // On a sloping bandpass one walk runs on downhill, so the higher of the two floors holds for both.
        double floor = Math.max(floor(low, -1, ahead, core), floor(high, 1, ahead, core));
        while (low < first && power(low, core) < floor * margin) {
            low++;
        }
        while (high > last && power(high, core) < floor * margin) {
            high--;
        }
        double contrast = highest / (floor > 0 ? Math.min(floor, lowest) : lowest) - 1;
        return Optional.of(new Shape(new Area(low, high, core.firstCell(), core.lastCell()), peak, contrast));
    }

    private static double rowsSigma(NoiseLaw law, Area rows) {
        return Math.sqrt(law.powerVariance / rows.length());
    }

    /** Walks outward for as long as each channel stands above the lowest of the next few. */
    private int foot(int from, int direction, int ahead, double margin, Area rows) {
        int channel = from;
        while (true) {
            double floor = floor(channel + direction, direction, ahead, rows);
            if (!(floor > 0 && power(channel + direction, rows) > floor * margin)) {
                return channel;
            }
            channel += direction;
        }
    }

    /** The lowest power among the few channels beyond one; 0 if none of them is free. */
    private double floor(int channel, int direction, int ahead, Area rows) {
        double lowest = 0;
        for (int distance = 1; distance <= ahead; distance++) {
            double power = power(channel + direction * distance, rows);
            lowest = power > 0 && (lowest == 0 || power < lowest) ? power : lowest;
        }
        return lowest;
    }

    /** The mean power of a channel's free cells; NaN if it has none, or lies outside the band. */
    private double power(int channel, Area rows) {
        if (channel < 0 || channel >= channels.count) {
            return Double.NaN;
        }
        double sum = 0;
        int cells = 0;
        for (long cell = rows.firstCell(); cell <= rows.lastCell(); cell++) {
            if (background.isUsable(channel, cell) && !taken.is(channel, cell)) {
                sum += 1 + background.excess(channel, cell);
                cells++;
            }
        }
        return background.level(channel) * sum / cells;
    }
}
