package org.skua.internal.host.output;

import java.util.Arrays;
import java.util.List;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

/** Rows and events for the tests of the outputs. */
public final class Examples {
    public static final int M = 97;

    private Examples() {}

    /** Clean cells of one power, with the mean square of noise. */
    public static Row quietRow(int channels, double power) {
        Row row = new Row(channels);
        Arrays.fill(row.kept(), true);
        Arrays.fill(row.rawPower(), power);
        Arrays.fill(row.cleanPower(), power);
        Arrays.fill(row.meanSquare(), 2 * power * power);
        return row;
    }

    /** An event of SNR 5 that fills this outline. */
    public static Event shaped(
            long id, EventClass eventClass, Event.Basis basis, int channel, double drift, Event.Box... outline) {
        long firstCell = outline[0].firstCell();
        long lastCell = outline[outline.length - 1].lastCell();
        return new Event(
                id,
                eventClass,
                channel,
                Arrays.stream(outline).mapToInt(Event.Box::firstChannel).min().orElseThrow(),
                Arrays.stream(outline).mapToInt(Event.Box::lastChannel).max().orElseThrow(),
                firstCell,
                lastCell,
                firstCell * (double) M,
                (lastCell - firstCell + 1.0) * M,
                3,
                5,
                0.1,
                20,
                false,
                basis,
                drift,
                List.of(outline));
    }

    /** An event of one channel that fills its cells. */
    public static Event event(
            long id, EventClass eventClass, int channel, long firstCell, long lastCell, double snr, boolean ongoing) {
        double spectra = (lastCell - firstCell + 1.0) * M;
        return new Event(
                id,
                eventClass,
                channel,
                channel,
                channel,
                firstCell,
                lastCell,
                firstCell * (double) M,
                spectra,
                3,
                snr,
                0.1,
                Double.NaN,
                ongoing);
    }
}
