package org.skua.internal.host.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.skua.detect.Event;
import org.skua.internal.host.recording.SampleOrigin;
import org.skua.internal.product.Axes;
import org.skua.internal.support.Version;

/**
 * {@code events.sigmf-meta}: a SigMF recording with no samples of its own, and one annotation an event. An annotation
 * spans all the event's cells and channels. The measured start and duration would not do: they leave out what lies
 * below half power, and the time between the pulses of a short event.
 */
public final class SigmfAnnotations implements Output {
    private final JsonGenerator json;
    private final Axes axes;
    private final SampleOrigin samples;

    /** SigMF wants annotations in the order of their first samples, which is not that of the measured starts. */
    private final SortedEvents byFirstCell;

    public SigmfAnnotations(ResultFolder folder, String name, Axes axes, SampleOrigin samples) throws IOException {
        json = Json.indented(folder.text(ResultFile.ANNOTATIONS));
        this.axes = axes;
        this.samples = samples;
        byFirstCell = new SortedEvents(
                folder.scratch(), Comparator.comparingLong(Event::firstCell).thenComparing(SortedEvents.BY_START));
        json.writeStartObject();
        writeGlobal(name);
        writeCapture();
        json.writeArrayFieldStart("annotations");
    }

    private void writeGlobal(String name) throws IOException {
        json.writeObjectFieldStart("global");
        json.writeStringField("core:version", "1.2.5");
        json.writeStringField("core:datatype", samples.datatype());
        json.writeBooleanField("core:metadata_only", true);
        json.writeNumberField("core:offset", sampleOf(0));
        writeIfKnown("core:sample_rate", axes.sampleRateHz());
        json.writeStringField("core:description", "Events in " + name);
        json.writeStringField("core:recorder", "Skua " + Version.NUMBER);
        json.writeEndObject();
    }

    private void writeCapture() throws IOException {
        json.writeArrayFieldStart("captures");
        json.writeStartObject();
        json.writeNumberField("core:sample_start", sampleOf(0));
        if (axes.tuned()) {
            // Real samples are named by their DC. In complex ones DC is channel N/2, or between two whole channels.
            double middle = (axes.channels() - (axes.fftSize() == 1 ? 1 : 0)) / 2.0;
            writeIfKnown("core:frequency", axes.frequencyHz(Observation.isOneRealBand(axes) ? 0 : middle));
        }
        Optional<Instant> start = axes.timeOfCell(0);
        if (start.isPresent()) {
            json.writeStringField("core:datetime", start.get().toString());
        }
        json.writeEndObject();
        json.writeEndArray();
    }

    @Override
    public void event(Event event) throws IOException {
        byFirstCell.add(event);
    }

    private void writeAnnotation(Event event) throws IOException {
        long start = sampleOf(event.firstCell());
        json.writeStartObject();
        json.writeNumberField("core:sample_start", start);
        json.writeNumberField("core:sample_count", Math.max(1, sampleOf(event.lastCell() + 1) - start));
        writeIfKnown("core:freq_lower_edge", axes.frequencyHz(event.firstChannel() - 0.5));
        writeIfKnown("core:freq_upper_edge", axes.frequencyHz(event.lastChannel() + 0.5));
        json.writeStringField("core:label", event.eventClass().label());
        json.writeStringField("core:comment", comment(event));
        json.writeStringField("core:generator", "Skua");
        json.writeEndObject();
    }

    /** The first sample of a cell. SigMF counts stored samples, so the gaps of a recording take no room. */
    private long sampleOf(long cell) {
        return samples.sampleIndex().applyAsLong(Math.max(0, cell) * axes.spectraPerCell() * axes.fftSize());
    }

    private static String comment(Event event) {
        String snr = Double.isFinite(event.snr()) ? ", SNR " + Decimals.significant(event.snr(), 3) : "";
        String basis = event.basis() == Event.Basis.NONE
                ? ""
                : ", basis " + event.basis().label();
        return "peak in channel " + event.channel() + snr + basis + (event.ongoing() ? ", had not ended" : "");
    }

    @Override
    public void finish() throws IOException {
        byFirstCell.drain(this::writeAnnotation);
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.close();
    }

    private void writeIfKnown(String key, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(key, value);
        }
    }
}
