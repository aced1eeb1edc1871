package org.skua.internal.net.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Events;
import org.skua.internal.product.Outlines;
import org.skua.internal.product.Product;
import org.skua.internal.settings.Keys;

/**
 * One horizontal stripe of the waterfall, made from one product or from several short ones in a row. One thread uses
 * it.
 */
final class Strip {
    private static final int MAX_EVENTS = 24;
    private static final Comparator<Event> BY_STRENGTH = Comparator.comparingDouble(Events::strength);

    /**
     * The most cut-outs that a strip announces. A product has its strongest cut-outs first, and those are the ones
     * whose events the page lists.
     */
    private static final int MAX_CUTOUTS = 4 * MAX_EVENTS;

    /** The time resolution of the flags: about one screen pixel when the waterfall shows a minute. */
    private static final double SLICE_SECONDS = 0.1;

    /** What a cell counts for on the time line when the sample rate is not known. The page then shows cells. */
    private static final double NOMINAL_CELL_SECONDS = 0.025;

    private final Product first;
    private final Axes axes;
    private final Bins bins;
    private final FlagImage flags;
    private final double cellSeconds;
    private final int sliceCells;
    private final MeanSpectra means;
    private final Map<EventClass, int[]> counts = new EnumMap<>(EventClass.class);
    private final Map<Long, Event> events = new LinkedHashMap<>();
    private final List<Long> cutoutIds = new ArrayList<>();
    private int cells;

    /**
     * An empty strip, laid out for the product that will be added first. It clears {@code flags}, and uses that image
     * until the next strip is made.
     */
    Strip(Product first, FlagImage flags) {
        this.first = first;
        this.flags = flags;
        axes = first.axes();
        bins = new Bins(axes);
        means = new MeanSpectra(bins);
        cellSeconds = Double.isNaN(axes.cellSeconds()) ? NOMINAL_CELL_SECONDS : axes.cellSeconds();
        int leastToFit = (first.cells() + FlagImage.MAX_SLICES - 1) / FlagImage.MAX_SLICES;
        sliceCells = (int) Math.max(leastToFit, Math.min(Short.MAX_VALUE, Math.round(SLICE_SECONDS / cellSeconds)));
        flags.clear(bins, sliceCells);
    }

    boolean isContinuedBy(Product next) {
        return next.axes().equals(axes)
                && next.settings().generation() == first.settings().generation()
                && next.firstCell() == first.firstCell() + cells
                && flags.hasRoomFor(next);
    }

    void add(Product product) {
        flags.add(product);
        means.add(product);
        int width = bins.width();
        for (EventClass eventClass : EventClass.values()) {
            int[] sums = counts.computeIfAbsent(eventClass, absent -> new int[bins.count()]);
            int[] byChannel = product.counts().of(eventClass);
            for (int channel = 0; channel < byChannel.length; channel++) {
                if (byChannel[channel] != 0) {
                    sums[channel / width] += byChannel[channel];
                }
            }
        }
        product.events().forEach(this::list);
        product.cutouts().stream()
                .limit(MAX_CUTOUTS - cutoutIds.size())
                .forEach(cutout -> cutoutIds.add(cutout.eventId()));
        cells += product.cells();
    }

    /** The start of the strip, in seconds from sample 0. */
    double startSeconds() {
        return secondsOfSpectrum((double) first.firstCell() * axes.spectraPerCell());
    }

    double seconds() {
        return cells * cellSeconds;
    }

    Optional<ObjectNode> spectra() {
        return means.toJson();
    }

    /**
     * The strip as the page gets it. {@code offsetSeconds} is added to seconds from sample 0 to give the page's time
     * line.
     */
    ObjectNode toJson(double offsetSeconds) {
        ObjectNode json = bins.toJson()
                .put("start", startSeconds() + offsetSeconds)
                .put("cells", cells)
                .put("cell_seconds", cellSeconds)
                .put("slice_cells", sliceCells)
                .put("window", setting(Keys.WINDOW.key(), ""))
                .put("power", means.rawDecibels())
                .put("flags", flags.runs(2 * Double.parseDouble(setting(Keys.PFA.key(), Keys.PFA.defaultText()))));
        json.set("utc", Json.number(Axes.unixSeconds(first.start())));
        ObjectNode byClass = json.putObject("counts");
        counts.forEach((eventClass, sums) -> addPairs(byClass.putArray(eventClass.label()), sums));
        ArrayNode list = json.putArray("events");
        events.values().forEach(event -> list.add(toJson(event, offsetSeconds)));
        cutoutIds.forEach(json.putArray("cutouts")::add);
        return json;
    }

    /** Lists an event, and drops the weakest if that makes too many. */
    private void list(Event event) {
        events.put(event.id(), event);
        if (events.size() > MAX_EVENTS) {
            events.remove(Collections.min(events.values(), BY_STRENGTH).id());
        }
    }

    private ObjectNode toJson(Event event, double offsetSeconds) {
        ObjectNode json = Json.object()
                .put("id", event.id())
                .put("class", event.eventClass().label())
                .put("channel", event.channel())
                .put("first_channel", event.firstChannel())
                .put("last_channel", event.lastChannel())
                .put("start", secondsOfSpectrum((double) event.firstCell() * axes.spectraPerCell()) + offsetSeconds)
                .put("onset", secondsOfSpectrum(event.startSpectrum()) + offsetSeconds)
                .put("first_cell", event.firstCell())
                .put("cells", event.lastCell() - event.firstCell() + 1)
                .put("ongoing", event.ongoing())
                .put("basis", event.basis().label());
        Outlines.numbers(event).forEach(json.putArray("outline")::add);
        double drift = event.driftChannelsPerSpectrum();
        json.set("drift", Json.number(Double.isNaN(axes.spectrumSeconds()) ? drift : axes.driftHzPerSecond(drift)));
        json.set("travel", Json.number(drift * (event.lastCell() - event.firstCell() + 1) * axes.spectraPerCell()));
        double spectrumUnit = Double.isNaN(axes.spectrumSeconds()) ? 1 : axes.spectrumSeconds();
        json.set("utc", Json.number(Axes.unixSeconds(axes.timeOfSpectrum(event.startSpectrum()))));
        json.set("duration", Json.number(event.durationSpectra() * spectrumUnit));
        json.set("duration_sigma", Json.number(event.durationSigma() * spectrumUnit));
        json.set("snr", Json.number(event.snr()));
        json.set("snr_sigma", Json.number(event.snrSigma()));
        return json;
    }

    private double secondsOfSpectrum(double spectrum) {
        return ((double) axes.firstSample() / axes.fftSize() + spectrum) / axes.spectraPerCell() * cellSeconds;
    }

    private String setting(String key, String otherwise) {
        return first.settings().values().getOrDefault(key, otherwise);
    }

    /** Most bins count nothing, so only the others are sent, as [bin, count]. */
    private static void addPairs(ArrayNode pairs, int[] sums) {
        for (int bin = 0; bin < sums.length; bin++) {
            if (sums[bin] != 0) {
                pairs.addArray().add(bin).add(sums[bin]);
            }
        }
    }
}
