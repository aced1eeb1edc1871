package org.skua.internal.host.output;

import static org.skua.internal.host.output.Decimals.fixed;
import static org.skua.internal.host.output.Decimals.significant;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.skua.detect.Event;
import org.skua.internal.host.output.CsvTable.Column;
import org.skua.internal.product.Axes;

/** {@code events.csv}: one row an event. */
public final class EventTable implements Output {
    private final CsvTable<Event> table;

    public EventTable(ResultFolder folder, Axes axes) throws IOException {
        table = new CsvTable<>(folder.text(ResultFile.EVENTS), columns(axes));
    }

    private static List<Column<Event>> columns(Axes axes) {
        return List.of(
                new Column<>("class", e -> e.eventClass().label()),
                new Column<>("channel", Event::channel),
                new Column<>("start_spectrum", e -> fixed(e.startSpectrum(), 2)),
                new Column<>("duration_spectra", e -> fixed(e.durationSpectra(), 3)),
                new Column<>("duration_sigma", e -> significant(e.durationSigma(), 4)),
                new Column<>("snr", e -> significant(e.snr(), 6)),
                new Column<>("snr_sigma", e -> significant(e.snrSigma(), 4)),
                new Column<>("evidence", e -> significant(e.evidence(), 4)),
                new Column<>("start_s", e -> fixed(e.startSpectrum() * axes.spectrumSeconds(), 9)),
                new Column<>("duration_s", e -> significant(e.durationSpectra() * axes.spectrumSeconds(), 7)),
                new Column<>("start_utc", e -> utc(axes, e)),
                new Column<>("frequency_hz", e -> fixed(axes.frequencyHz(e.channel()), 3)),
                new Column<>("bandwidth_hz", e -> fixed(channels(e) * axes.channelWidthHz(), 3)),
                new Column<>("first_channel", Event::firstChannel),
                new Column<>("last_channel", Event::lastChannel),
                new Column<>("first_cell", Event::firstCell),
                new Column<>("last_cell", Event::lastCell),
                new Column<>("ongoing", Event::ongoing),
                new Column<>(
                        "drift_hz_per_s", e -> significant(axes.driftHzPerSecond(e.driftChannelsPerSpectrum()), 5)),
                new Column<>("drift_channels_per_spectrum", e -> significant(e.driftChannelsPerSpectrum(), 5)),
                new Column<>("basis", e -> e.basis().label()));
    }

    private static String utc(Axes axes, Event event) {
        return axes.timeOfSpectrum(event.startSpectrum()).map(Instant::toString).orElse("");
    }

    private static int channels(Event event) {
        return event.lastChannel() - event.firstChannel() + 1;
    }

    @Override
    public void event(Event event) throws IOException {
        table.add(event);
    }
}
