package org.skua.internal.net.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Setting;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

/** Settings as JSON: their declarations and values on the way out, and changes on the way in. Any thread may call it. */
final class SettingsJson {
    private SettingsJson() {}

    /** All that a form needs, for a client with this {@linkplain Gate#rightOf right}. */
    static ObjectNode of(Settings settings, String right) {
        ObjectNode document = Json.object().put("right", right);
        ObjectNode byKey = document.putObject("settings");
        for (Setting<?> setting : Keys.all()) {
            ObjectNode entry = byKey.putObject(setting.key())
                    .put("value", settings.text(setting))
                    .put("default", setting.defaultText())
                    .put("live", setting.live())
                    .put("kind", setting.type().kind().name().toLowerCase(Locale.ROOT))
                    .put("range", setting.type().range())
                    .put("unit", setting.unit())
                    .put("help", setting.help());
            setting.type().choices().forEach(entry.putArray("choices")::add);
        }
        return document;
    }

    /** The text of each new value, by key. An array stands for a list, as in the settings file. */
    static Map<String, String> changes(JsonNode object) {
        Map<String, String> changes = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> change : object.properties()) {
            List<String> items = new ArrayList<>();
            JsonNode value = change.getValue();
            Iterable<JsonNode> given = value.isArray() ? value : List.of(value);
            given.forEach(item -> items.add(text(item)));
            changes.put(change.getKey(), String.join(", ", items));
        }
        return changes;
    }

    private static String text(JsonNode value) {
        if (value.isContainerNode() || value.isNull()) {
            throw new InputException("give each dotted key a string, a number, a boolean or an array of them, "
                    + "as in {\"detector.pfa\": 0.001}");
        }
        return value.asText();
    }
}
