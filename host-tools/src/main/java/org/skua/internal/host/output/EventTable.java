package org.skua.internal.host.output;

import static org.skua.internal.host.output.Decimals.fixed;
import static org.skua.internal.host.output.Decimals.significant;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.skua.detect.Event;
import org.skua.internal.host.output.CsvTable.Column;
import org.skua.internal.product.Axes;

/** {@code events.csv}: one row an event. For one thread. */
public final class EventTable {
    private final CsvTable<DatedEvent> table;

    /** {@code withIds} adds the column {@code id}, by which an export names its cut-outs. */
    public EventTable(ResultFolder folder, Observation observation, boolean withIds) throws IOException {
        List<Column<DatedEvent>> columns = new ArrayList<>(columns(observation.axes(), observation.skippedSpectra()));
        if (withIds) {
            columns.add(column("id", Event::id));
        }
        table = new CsvTable<>(folder.text(ResultFile.EVENTS), columns);
    }

    private static List<Column<DatedEvent>> columns(Axes axes, double skippedSpectra) {
        return List.of(
                column("class", e -> e.eventClass().label()),
                column("channel", Event::channel),
                column("start_spectrum", e -> fixed(skippedSpectra + e.startSpectrum(), 2)),
                column("duration_spectra", e -> fixed(e.durationSpectra(), 3)),
                column("duration_sigma", e -> significant(e.durationSigma(), 4)),
                column("snr", e -> significant(e.snr(), 6)),
                column("snr_sigma", e -> significant(e.snrSigma(), 4)),
                column("evidence", e -> significant(e.evidence(), 4)),
                column("start_s", e -> fixed((skippedSpectra + e.startSpectrum()) * axes.spectrumSeconds(), 9)),
                column("duration_s", e -> significant(e.durationSpectra() * axes.spectrumSeconds(), 7)),
                new Column<>("start_utc", dated -> utc(axes, dated)),
                column("frequency_hz", e -> fixed(axes.frequencyHz(e.channel()), 3)),
                column("bandwidth_hz", e -> fixed(channels(e) * axes.channelWidthHz(), 3)),
                column("first_channel", Event::firstChannel),
                column("last_channel", Event::lastChannel),
                column("first_cell", Event::firstCell),
                column("last_cell", Event::lastCell),
                column("ongoing", Event::ongoing),
                column("drift_hz_per_s", e -> significant(axes.driftHzPerSecond(e.driftChannelsPerSpectrum()), 5)),
                column("drift_channels_per_spectrum", e -> significant(e.driftChannelsPerSpectrum(), 5)),
                column("basis", e -> e.basis().label()));
    }

    private static Column<DatedEvent> column(String name, Function<Event, Object> value) {
        return new Column<>(name, value.compose(DatedEvent::event));
    }

    private static String utc(Axes axes, DatedEvent dated) {
        return axes.timeOfSpectrum(dated.event().startSpectrum())
                .map(time -> time.plus(dated.correction()).toString())
                .orElse("");
    }

    private static int channels(Event event) {
        return event.lastChannel() - event.firstChannel() + 1;
    }

    public void add(DatedEvent dated) throws IOException {
        table.add(dated);
    }
}
