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
import java.util.HashMap;
import java.util.Map;

/**
 * The items that are JSON: the instrument's name, the settings, and through {@link EventJson} the events.
 * They are read token by token, so that hostile text cannot grow into a large tree, and a reader throws {@link
 * IllegalArgumentException} for what is malformed. Any thread may call it.
 */
final class JsonItems {
    interface Writer {
        void write(JsonGenerator json) throws IOException;
    }

    interface Reader<T> {
        T read(JsonParser json) throws IOException;
    }

    interface ArrayReader {
        void read(String name, JsonParser json) throws IOException;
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
        return read(bytes, json -> readFields(json, (name, array) -> array.skipChildren()));
    }

    /**
     * Reads an object, and returns the text of each scalar value by its key. Each array is handed to {@code arrays},
     * which must read to its end. Nulls are left out, and so are nested objects, which a later release may add.
     */
    static Map<String, String> readFields(JsonParser json, ArrayReader arrays) throws IOException {
        expect(json, JsonToken.START_OBJECT);
        Map<String, String> fields = new HashMap<>();
        for (int keys = 0; json.nextToken() == JsonToken.FIELD_NAME && keys < MAX_KEYS; keys++) {
            String name = json.currentName();
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_ARRAY) {
                arrays.read(name, json);
            } else if (value.isScalarValue() && value != JsonToken.VALUE_NULL) {
                fields.put(name, json.getText());
            }
            json.skipChildren();
        }
        expect(json, JsonToken.END_OBJECT);
        return fields;
    }

    static void expect(JsonParser json, JsonToken token) {
        if (json.currentToken() != token) {
            throw new IllegalArgumentException("a JSON item has " + json.currentToken() + " in place of " + token);
        }
    }

    static byte[] write(Writer writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            writer.write(json);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return bytes.toByteArray();
    }

    static <T> T read(byte[] bytes, Reader<T> reader) {
        try (JsonParser json = JSON.createParser(bytes)) {
            json.nextToken();
            return reader.read(json);
        } catch (IOException malformed) {
            throw new IllegalArgumentException("a JSON item is malformed", malformed);
        }
    }
}
