package org.skua.internal.product;

import java.util.List;
import org.skua.detect.Event;

/** Carries an event from one count of ids or of cells to another. Any thread may call it. */
public final class Events {
    private Events() {}

    /** The same event on a time axis that starts so many cells, and so many spectra, earlier. */
    public static Event moved(Event event, long cells, double spectra) {
        return copy(event, event.id(), cells, spectra);
    }

    static Event renumbered(Event event, long id) {
        return copy(event, id, 0, 0);
    }

    private static Event copy(Event event, long id, long cells, double spectra) {
        List<Event.Box> outline = event.outline().stream()
                .map(box -> new Event.Box(
                        box.firstCell() + cells, box.lastCell() + cells, box.firstChannel(), box.lastChannel()))
                .toList();
        return new Event(
                id,
                event.eventClass(),
                event.channel(),
                event.firstChannel(),
                event.lastChannel(),
                event.firstCell() + cells,
                event.lastCell() + cells,
                event.startSpectrum() + spectra,
                event.durationSpectra(),
                event.durationSigma(),
                event.snr(),
                event.snrSigma(),
                event.evidence(),
                event.ongoing(),
                event.basis(),
                event.driftChannelsPerSpectrum(),
                outline);
    }
}
