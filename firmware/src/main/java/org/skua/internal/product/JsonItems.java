package org.skua.internal.product;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

/**
 * The items that are JSON: the instrument's name, the settings and the events. They are read token by token, so that
 * hostile text cannot grow into a large tree, and a reader throws {@link IllegalArgumentException} for what is malformed.
 * Any thread may call it.
 */
final class JsonItems {
    private interface Writer {
        void write(JsonGenerator json) throws IOException;
    }

    private interface Reader<T> {
        T read(JsonParser json) throws IOException;
    }

    private static final int MAX_KEYS = 1024;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxStringLength(1 << 20).build())
            .build();

    private JsonItems() {}

    static byte[] ofText(String text) {
        return write(json -> json.writeString(text));
    }

    static String toText(byte[] bytes) {
        return read(bytes, json -> {
            expect(json, JsonToken.VALUE_STRING);
            return json.getText();
        });
    }

    static byte[] ofSettings(Map<String, String> settings) {
        return write(json -> {
            json.writeStartObject();
            for (Map.Entry<String, String> setting : settings.entrySet()) {
                json.writeStringField(setting.getKey(), setting.getValue());
            }
            json.writeEndObject();
        });
    }

    static Map<String, String> toSettings(byte[] bytes) {
        return read(bytes, JsonItems::readFields);
    }

    static byte[] ofEvents(List<Event> events, Axes axes) {
        return write(json -> {
            json.writeStartArray();
            for (Event event : events) {
                writeEvent(json, event, axes);
            }
            json.writeEndArray();
        });
    }

    static List<Event> toEvents(byte[] bytes) {
        return read(bytes, json -> {
            expect(json, JsonToken.START_ARRAY);
            List<Event> events = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                events.add(toEvent(readFields(json)));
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
        json.writeEndObject();
    }

    private static Event toEvent(Map<String, String> fields) {
        return new Event(
                Long.parseLong(fields.getOrDefault("id", "")),
                EventClass.valueOf(fields.getOrDefault("class", "").toUpperCase(Locale.ROOT)),
                Integer.parseInt(fields.getOrDefault("channel", "")),
                Integer.parseInt(fields.getOrDefault("first_channel", "")),
                Integer.parseInt(fields.getOrDefault("last_channel", "")),
                Long.parseLong(fields.getOrDefault("first_cell", "")),
                Long.parseLong(fields.getOrDefault("last_cell", "")),
                real(fields, "start_spectrum"),
                real(fields, "duration_spectra"),
                real(fields, "duration_sigma"),
                real(fields, "snr"),
                real(fields, "snr_sigma"),
                real(fields, "evidence"),
                Boolean.parseBoolean(fields.get("ongoing")));
    }

    /** JSON has no NaN and no infinity. */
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

    /** The text of each plain value of an object. Nulls, and whatever a later release may nest, are left out. */
    private static Map<String, String> readFields(JsonParser json) throws IOException {
        expect(json, JsonToken.START_OBJECT);
        Map<String, String> fields = new HashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME && fields.size() < MAX_KEYS) {
            String name = json.currentName();
            JsonToken value = json.nextToken();
            if (value.isScalarValue() && value != JsonToken.VALUE_NULL) {
                fields.put(name, json.getText());
            }
            json.skipChildren();
        }
        expect(json, JsonToken.END_OBJECT);
        return fields;
    }

    private static void expect(JsonParser json, JsonToken token) {
        if (json.currentToken() != token) {
            throw new IllegalArgumentException("a JSON item has " + json.currentToken() + " in place of " + token);
        }
    }

    private static byte[] write(Writer writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            writer.write(json);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return bytes.toByteArray();
    }

    private static <T> T read(byte[] bytes, Reader<T> reader) {
        try (JsonParser json = JSON.createParser(bytes)) {
            json.nextToken();
            return reader.read(json);
        } catch (IOException malformed) {
            throw new IllegalArgumentException("a JSON item is malformed", malformed);
        }
    }
}
