package org.skua.internal.net.web;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Map;

/** JSON as the server reads and writes it. Any thread may call it. */
final class Json {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonMapper STRICT = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Json() {}

    static ObjectNode object() {
        return NODES.objectNode();
    }

    static JsonNode of(Map<String, Object> fields) {
        return STRICT.valueToTree(fields);
    }

    /** JSON has no NaN, so what is not known is null. */
    static JsonNode number(double value) {
        return Double.isFinite(value) ? NODES.numberNode(value) : NODES.nullNode();
    }

    static byte[] bytes(JsonNode node) {
        return node.toString().getBytes(UTF_8);
    }

    /** A server-sent event. JSON escapes every line break, so no text can end it early. */
    static byte[] event(String name, JsonNode data) {
        return ("event: " + name + "\ndata: " + data + "\n\n").getBytes(UTF_8);
    }

    /** Parses the body of a request. A refusal never quotes the body, which might hold the token. */
    static JsonNode parseObject(byte[] body) {
        try {
            JsonNode node = STRICT.readTree(body);
            if (!node.isObject()) {
                throw notAnObject();
            }
            return node;
        } catch (IOException malformed) {
            throw notAnObject();
        }
    }

    private static Refusal notAnObject() {
        return new Refusal(HTTP_BAD_REQUEST, "the body must be one JSON object, which names each key once");
    }
}
