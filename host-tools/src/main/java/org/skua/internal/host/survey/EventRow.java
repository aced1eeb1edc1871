package org.skua.internal.host.survey;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import org.skua.detect.Event;
import org.skua.internal.host.parquet.Schema;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Product;

/** One event. The columns are described in docs/survey.md. */
record EventRow(
        String instrumentName,
        String instrumentId,
        long run,
        long sequence,
        long id,
        String eventClass,
        Instant startUtc,
        double startUnixS,
        int hourUtc,
        double durationS,
        double durationSigmaS,
        double frequencyHz,
        double lowHz,
        double highHz,
        double bandwidthHz,
        boolean tuned,
        int channel,
        double snr,
        double snrSigma,
        double evidence,
        String basis,
        double driftHzPerS,
        boolean ongoing) {

    static final Schema<EventRow> SCHEMA = new Schema<>(EventRow.class, Map.of("eventClass", "class"));

    /** The order in which an archive gives the events of one run. */
    static final Comparator<EventRow> ORDER =
            Comparator.comparingLong(EventRow::sequence).thenComparingLong(EventRow::id);

    /** An event, dated by the product that lists it, which must have a date. */
    static EventRow of(Event event, Product product) {
        Axes axes = product.axes();
        Instant start = axes.timeOfSpectrum(event.startSpectrum())
                .or(() -> axes.timeOfCell(event.firstCell()))
                .or(product::start)
                .orElseThrow();
        return new EventRow(
                product.origin().name(),
                product.origin().idText(),
                product.origin().run(),
                product.sequence(),
                event.id(),
                event.eventClass().label(),
                start,
                Axes.unixSeconds(Optional.of(start)),
                start.atOffset(ZoneOffset.UTC).getHour(),
                event.durationSpectra() * axes.spectrumSeconds(),
                event.durationSigma() * axes.spectrumSeconds(),
                axes.frequencyHz(event.channel()),
                axes.frequencyHz(event.firstChannel() - 0.5),
                axes.frequencyHz(event.lastChannel() + 0.5),
                (event.lastChannel() - event.firstChannel() + 1) * axes.channelWidthHz(),
                axes.tuned(),
                event.channel(),
                event.snr(),
                event.snrSigma(),
                event.evidence(),
                event.basis().label(),
                axes.driftHzPerSecond(event.driftChannelsPerSpectrum()),
                event.ongoing());
    }
}
