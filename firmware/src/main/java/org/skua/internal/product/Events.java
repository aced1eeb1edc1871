package org.skua.internal.product;

import java.util.List;
import org.skua.detect.Event;

/** Ranks events, and copies them to another numbering of ids or of cells. Any thread may call it. */
public final class Events {
    private Events() {}

    /**
     * How far an event stands out of the noise, for choosing among events: its SNR times the square root of the number
     * of cells in its outline. An unknown SNR counts as 1.
     */
    public static double strength(Event event) {
        double cells = 0;
        for (Event.Box box : event.outline()) {
            cells += (box.lastCell() - box.firstCell() + 1.0) * (box.lastChannel() - box.firstChannel() + 1);
        }
        return (Double.isFinite(event.snr()) ? event.snr() : 1) * Math.sqrt(cells);
    }

    /** The same event on a time axis that starts earlier. The shift is given both in cells and in spectra. */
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
