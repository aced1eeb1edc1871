package org.skua.internal.detect.search;

import java.util.Optional;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.cells.Taken;

/**
 * Finds the channels that a standing signal covers. SK or V says only which channel or band group holds the signal. But
 * it also makes a bump in the power spectrum, with a high body and skirts that fall to the noise floor on both sides,
 * and the edges of that bump are the edges of the signal.
 */
final class Bump {
    /**
     * The cells of the signal, its peak channel, and its contrast: the peak's power divided by the floor's, minus 1.
     */
    record Shape(Area area, int peak, double contrast) {}

    /** A channel belongs to a skirt if it is above the floor both by this share and by three times its own error. */
    private static final double LEAST_RISE = 0.05;

    /**
     * The body of the signal is the channels that rise at least this share of the way from the lowest channel to the
     * peak.
     */
    private static final double BODY = 0.25;

    /** A peak with this many times the power beside it is too high to be a feature of the bandpass. */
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
     * Finds the bump whose body lies in the channels of {@code core}. The result is empty if none of them has a free
     * cell.
     *
     * @param spreads whether the signal can reach beyond those channels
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
        // A band group may hold only part of a flat-topped signal, so the body is sought for another group's width on
        // each side.
        int around = core.width() > 1 ? core.width() : 0;
        double below = floor(core.firstChannel(), -1, around, core);
        double above = floor(core.lastChannel(), 1, around, core);
        double base = Math.min(below > 0 ? below : lowest, above > 0 ? above : lowest);
        // Unless the peak stands well clear of it, the lower power on one side may be just the slope of the bandpass.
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
        // On a sloping bandpass, the walk on the downhill side runs too far. So both sides are cut back to the higher
        // of the two floors.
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

    /**
     * Finds the outermost channel of a skirt. It walks outward for as long as each channel stands above the lowest of
     * the next few.
     */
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

    /** The lowest power among the {@code ahead} channels beyond a given one, or 0 if none of them has a free cell. */
    private double floor(int channel, int direction, int ahead, Area rows) {
        double lowest = 0;
        for (int distance = 1; distance <= ahead; distance++) {
            double power = power(channel + direction * distance, rows);
            lowest = power > 0 && (lowest == 0 || power < lowest) ? power : lowest;
        }
        return lowest;
    }

    /**
     * The mean power of a channel's cells that are usable and not taken. It is NaN if there are none, or the channel
     * lies outside the band.
     */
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
