package org.skua.internal.host.analysis;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.skua.detect.Event;
import org.skua.internal.host.output.Observation;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Events;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductOptions;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Setting;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

/**
 * Consecutive products with the same settings, which can share one time axis and one folder. Cells are counted along
 * the uniform time axis of the first product. The instrument adjusts its clock as it runs, so each later product has a
 * <i>correction</i>: how far its clock is ahead of that axis. Immutable.
 */
record Stretch(Product first) {
    /** A gap that would take more flags than this to mark, 256 MB of them, starts a new folder. */
    private static final long MOST_GAP_FLAGS = 1 << 28;

    /** An instrument follows the system clock in steps of up to this. A larger step starts a new folder. */
    static final Duration ROUTINE_CORRECTION = Duration.ofMillis(100);

    Axes axes() {
        return first.axes();
    }

    /** The axes with their epoch moved by a correction. */
    Axes axes(Duration correction) {
        return axes().epoch()
                .map(epoch -> axes().withEpoch(epoch.plus(correction)))
                .orElse(axes());
    }

    /** How far the epoch has moved since the first product. */
    Duration correctionOf(Product product) {
        return axes().epoch()
                .flatMap(epoch -> product.axes().epoch().map(moved -> Duration.between(epoch, moved)))
                .orElse(Duration.ZERO);
    }

    /** What the results are about, if they start at this cell and with this correction. */
    Observation observationFrom(long cell, Duration correction) {
        Axes axes = axes(correction).withFirstSample(axes().sampleOfCell(cell));
        // The first product may have been cut short.
        int fullProduct = new ProductOptions(stored(Keys.PRODUCT_SECONDS), false, 0).frames(axes);
        return new Observation(
                first.origin().name(),
                axes,
                Optional.of(Observation.unstoredSamples(axes)),
                stored(Keys.PFA),
                first.skLower(),
                first.skUpper(),
                first.settings().values().containsKey(Keys.PRODUCT_SECONDS.key()) ? fullProduct : first.cells(),
                first.settings().values(),
                Observation.Input.NONE);
    }

    /** Whether a product can follow the last one of the stretch. */
    boolean takes(Product last, Product next) {
        long gapCells = cellOf(next) - cellOf(last) - last.cells();
        return next.origin().equals(first.origin())
                && next.axes().withFirstSample(axes().firstSample()).equals(axes(correctionOf(next)))
                && correctionOf(next).minus(correctionOf(last)).abs().compareTo(ROUTINE_CORRECTION) <= 0
                && next.hasFlags() == first.hasFlags()
                && next.settings().values().equals(first.settings().values())
                && gapCells >= 0
                && gapCells <= MOST_GAP_FLAGS / first.channels();
    }

    /** Where a product starts. After a restart of the detector its cells may lie up to half a cell off the grid. */
    long cellOf(Product product) {
        return Math.round(spectraBefore(product) / axes().spectraPerCell()) + product.firstCell();
    }

    /** An event of a product, along the axes of the stretch. */
    Event place(Event event, Product product) {
        return Events.moved(event, cellOf(product) - product.firstCell(), spectraBefore(product));
    }

    /** The default stands in for a setting that the product lacks, or that this version cannot read. */
    private double stored(Setting<Double> setting) {
        String text = first.settings().values().getOrDefault(setting.key(), setting.defaultText());
        try {
            return Settings.defaults().with(Map.of(setting.key(), text)).get(setting);
        } catch (InputException unreadable) {
            return Settings.defaults().get(setting);
        }
    }

    private double spectraBefore(Product product) {
        return (double) (product.axes().firstSample() - axes().firstSample()) / axes().fftSize();
    }
}
