package org.skua.internal.host.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Event;
import org.skua.detect.Flags;
import org.skua.internal.host.output.Observation;
import org.skua.internal.host.output.Occupancy;
import org.skua.internal.host.output.Output;
import org.skua.internal.host.output.ResultFile;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.Row;
import org.skua.internal.host.output.Summary;
import org.skua.internal.product.Cutout;
import org.skua.internal.product.CutoutCodec;
import org.skua.internal.product.Events;
import org.skua.internal.product.Outlines;

/**
 * Gathers what {@code report.html} shows. Every part has a limit, and together they stay under 10 MB: the waterfall 3.5
 * MB, the events 4.1, the spectra 0.5, text 1.5.
 */
public final class Report implements Output {
    private static final int MOST_EVENTS = 1000;
    private static final int MOST_SPECTRUM_POINTS = 1 << 14;

    /** Events have either cut-outs, from an archive, or SK profiles, from a recording, so the two share one allowance. */
    private static final int MOST_CUTOUT_BYTES = 2_500_000;

    /** The sums of each cell, and how to read them. */
    private record Sums(DetectorConfig config, CellStore store) {}

    private final ResultFolder folder;
    private final Waterfall waterfall;
    private final StrongestEvents events = new StrongestEvents(MOST_EVENTS);
    private final CutoutStore cutouts;
    private final Optional<Sums> sums;

    /**
     * Starts a report. Give the detector's configuration only if the rows will carry their mean squares, which SK
     * profiles need.
     */
    public Report(ResultFolder folder, Observation observation, Optional<DetectorConfig> config) throws IOException {
        this.folder = folder;
        cutouts = new CutoutStore(folder.scratch(), observation.channels());
        waterfall = new Waterfall(observation.channels(), 2 * observation.pfa());
        sums = config.isPresent()
                ? Optional.of(new Sums(config.get(), new CellStore(folder.scratch(), observation.channels())))
                : Optional.empty();
    }

    @Override
    public void row(Row row) throws IOException {
        waterfall.add(row);
        if (sums.isPresent()) {
            sums.get().store().add(row);
        }
    }

    @Override
    public void event(Event event) {
        events.add(event);
    }

    /** Takes the picture of an event, before or after the event itself. */
    public void cutout(Cutout cutout) throws IOException {
        cutouts.add(cutout);
    }

    /** Writes the page, after the last event. */
    public void write(Summary summary) throws IOException {
        List<Map<String, Object>> listed = new ArrayList<>();
        List<Event> chosen = events.chosen();
        Map<Long, Cutout> pictures = picturesOf(chosen);
        for (Event event : chosen) {
            Map<String, Object> data = describe(event, chosen);
            if (pictures.containsKey(event.id())) {
                data.put("cutout", CutoutCodec.describe(pictures.get(event.id())));
            }
            listed.add(data);
        }
        Page.write(
                folder.text(ResultFile.REPORT),
                Map.of(
                        "summary", summary.fields(),
                        "waterfall", waterfall.data(),
                        "spectrum", spectrum(summary.observation().channels(), summary.totals()),
                        "events", listed));
    }

    /** The cut-outs of the strongest of these events, as many as there is room for. */
    private Map<Long, Cutout> picturesOf(List<Event> chosen) throws IOException {
        List<Long> strongestFirst = chosen.stream()
                .sorted(Comparator.comparingDouble(Events::strength).reversed())
                .map(Event::id)
                .toList();
        return cutouts.find(strongestFirst, MOST_CUTOUT_BYTES);
    }

    private Map<String, Object> describe(Event event, List<Event> all) throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("id", event.id());
        data.put("kind", event.eventClass().label());
        data.put("channel", event.channel());
        data.put("firstChannel", event.firstChannel());
        data.put("lastChannel", event.lastChannel());
        data.put("firstCell", event.firstCell());
        data.put("lastCell", event.lastCell());
        data.put("start", event.startSpectrum());
        data.put("duration", event.durationSpectra());
        data.put("durationSigma", event.durationSigma());
        data.put("snr", event.snr());
        data.put("snrSigma", event.snrSigma());
        data.put("evidence", event.evidence());
        data.put("ongoing", event.ongoing());
        data.put("basis", event.basis().label());
        data.put("drift", event.driftChannelsPerSpectrum());
        data.put("outline", Outlines.numbers(event));
        if (sums.isPresent()) {
            data.put(
                    "detail",
                    new EventDetail(event, all, sums.get().config(), sums.get().store()).data());
        }
        return data;
    }

    private static Map<String, Object> spectrum(int channels, Occupancy totals) {
        return Map.of(
                "channelsPerPoint", channelsPerPoint(channels),
                "rawDb", peaks(channels, c -> Floats.decibels(totals.rawPower(c))),
                "cleanDb", peaks(channels, c -> Floats.decibels(totals.cleanPower(c))),
                "gaussian", peaks(channels, c -> totals.share(Flags.GAUSSIAN, c)),
                "coherent", peaks(channels, c -> totals.share(Flags.COHERENT, c)),
                "suspect", peaks(channels, c -> totals.share(Flags.SUSPECT, c)));
    }

    private static int channelsPerPoint(int channels) {
        return (channels - 1) / MOST_SPECTRUM_POINTS + 1;
    }

    private static byte[] peaks(int channels, IntToDoubleFunction value) {
        int step = channelsPerPoint(channels);
        return Floats.of((channels - 1) / step + 1, point -> {
            double peak = Double.NaN;
            for (int c = point * step; c < Math.min(channels, (point + 1) * step); c++) {
                double next = value.applyAsDouble(c);
                peak = Double.isNaN(peak) || next > peak ? next : peak;
            }
            return peak;
        });
    }
}
