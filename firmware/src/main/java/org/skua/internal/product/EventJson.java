package org.skua.internal.product;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

/**
 * A list of events as JSON, the one form in which they are sent and stored; docs/wire-formats.md has the keys. An
 * unknown basis or drift is left out, and so is an outline that is just the event's bounding box. Release 0.1.0 wrote
 * none of the three, so its events read the same way. Any thread may call it.
 */
public final class EventJson {
    private EventJson() {}

    /**
     * Encodes events. The axes are used only for the keys {@code time} and {@code frequency}, which {@link #decode}
     * ignores.
     */
    public static byte[] encode(List<Event> events, Axes axes) {
        return JsonItems.write(json -> {
            json.writeStartArray();
            for (Event event : events) {
                writeEvent(json, event, axes);
            }
            json.writeEndArray();
        });
    }

    /**
     * Decodes events. A measurement that was not finite comes back as NaN.
     *
     * @throws IllegalArgumentException if the text is not a list of events
     */
    public static List<Event> decode(byte[] bytes) {
        return JsonItems.read(bytes, json -> {
            JsonItems.expect(json, JsonToken.START_ARRAY);
            List<Event> events = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                events.add(readEvent(json));
            }
            return events;
        });
    }

    private static void writeEvent(JsonGenerator json, Event event, Axes axes) throws IOException {
        json.writeStartObject();
        json.writeNumberField("id", event.id());
        json.writeStringField("class", event.eventClass().label());
        writeReal(json, "time", Axes.unixSeconds(axes.timeOfSpectrum(event.startSpectrum())));
        writeReal(json, "frequency", axes.frequencyHz(event.channel()));
        json.writeNumberField("channel", event.channel());
        json.writeNumberField("first_channel", event.firstChannel());
        json.writeNumberField("last_channel", event.lastChannel());
        json.writeNumberField("first_cell", event.firstCell());
        json.writeNumberField("last_cell", event.lastCell());
        writeReal(json, "start_spectrum", event.startSpectrum());
        writeReal(json, "duration_spectra", event.durationSpectra());
        writeReal(json, "duration_sigma", event.durationSigma());
        writeReal(json, "snr", event.snr());
        writeReal(json, "snr_sigma", event.snrSigma());
        writeReal(json, "evidence", event.evidence());
        json.writeBooleanField("ongoing", event.ongoing());
        if (event.basis() != Event.Basis.NONE) {
            json.writeStringField("basis", event.basis().label());
        }
        if (Double.isFinite(event.driftChannelsPerSpectrum())) {
            json.writeNumberField("drift", event.driftChannelsPerSpectrum());
        }
        if (!event.outline().equals(List.of(Outlines.bounds(event)))) {
            json.writeArrayFieldStart("outline");
            for (long number : Outlines.numbers(event)) {
                json.writeNumber(number);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static Event readEvent(JsonParser parser) throws IOException {
        List<Long> outline = new ArrayList<>();
        Map<String, String> fields = JsonItems.readFields(parser, (name, json) -> {
            if (name.equals("outline")) {
                outline.addAll(readOutline(json));
            } else {
                json.skipChildren();
            }
        });
        Event.Box bounds = new Event.Box(
                Long.parseLong(fields.getOrDefault("first_cell", "")),
                Long.parseLong(fields.getOrDefault("last_cell", "")),
                Integer.parseInt(fields.getOrDefault("first_channel", "")),
                Integer.parseInt(fields.getOrDefault("last_channel", "")));
        return new Event(
                Long.parseLong(fields.getOrDefault("id", "")),
                EventClass.valueOf(fields.getOrDefault("class", "").toUpperCase(Locale.ROOT)),
                Integer.parseInt(fields.getOrDefault("channel", "")),
                bounds.firstChannel(),
                bounds.lastChannel(),
                bounds.firstCell(),
                bounds.lastCell(),
                real(fields, "start_spectrum"),
                real(fields, "duration_spectra"),
                real(fields, "duration_sigma"),
                real(fields, "snr"),
                real(fields, "snr_sigma"),
                real(fields, "evidence"),
                Boolean.parseBoolean(fields.get("ongoing")),
                basis(fields.getOrDefault("basis", "")),
                real(fields, "drift"),
                Outlines.boxes(outline, bounds));
    }

    /**
     * Reads an outline to the end of its array. The result is empty if the array is too long, or holds anything but
     * whole numbers.
     */
    private static List<Long> readOutline(JsonParser json) throws IOException {
        List<Long> numbers = new ArrayList<>();
        boolean usable = true;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            usable &= json.hasToken(JsonToken.VALUE_NUMBER_INT)
                    && json.getNumberType() != JsonParser.NumberType.BIG_INTEGER
                    && numbers.size() < Outlines.NUMBERS_PER_BOX * Event.MOST_BOXES;
            if (usable) {
                numbers.add(json.getLongValue());
            }
            json.skipChildren();
        }
        return usable ? numbers : List.of();
    }

    /** A later release may name a basis that this one does not know. That reads as {@code NONE}. */
    private static Event.Basis basis(String label) {
        return Arrays.stream(Event.Basis.values())
                .filter(basis -> basis.label().equals(label))
                .findFirst()
                .orElse(Event.Basis.NONE);
    }

    /** JSON has no NaN and no infinity, so those are written as null. */
    private static void writeReal(JsonGenerator json, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }

    private static double real(Map<String, String> fields, String name) {
        return Double.parseDouble(fields.getOrDefault(name, "NaN"));
    }
}
