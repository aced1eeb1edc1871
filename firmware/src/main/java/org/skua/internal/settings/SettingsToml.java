package org.skua.internal.settings;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.skua.internal.support.InputException;
import org.skua.internal.support.TextFiles;

/** Settings as a TOML file. Any thread may call it. */
public final class SettingsToml {
    /** The one top-level key that is no setting. A file without it is of version 1. */
    static final String VERSION_KEY = "version";

    private static final String VERSION = "1";

    private SettingsToml() {}

    /**
     * The base with the file's values laid over it.
     *
     * @throws InputException naming the file and what is wrong with it
     */
    public static Settings load(Path file, Settings base) {
        return apply(file, read(file), base);
    }

    /** The keys that a file sets, whatever their values. */
    public static Set<String> keysOf(Path file) {
        return read(file).keySet();
    }

    static Settings apply(Path file, Map<String, String> texts, Settings base) {
        Map<String, String> changes = new LinkedHashMap<>(texts);
        String version = changes.remove(VERSION_KEY);
        if (version != null && !version.equals(VERSION)) {
            throw new InputException(file + " is of version " + Wording.quote(version) + ", and this release reads "
                    + VERSION + ". Install a later release.");
        }
        try {
            return base.with(changes);
        } catch (InputException refusal) {
            throw new InputException(file + ": " + refusal.getMessage(), refusal);
        }
    }

    /** The text of each value, by dotted key. */
    static Map<String, String> read(Path file) {
        Map<String, String> texts = new LinkedHashMap<>();
        try {
            flatten("", new TomlMapper().readTree(TextFiles.read(file) + "\n"), texts);
        } catch (JsonProcessingException broken) {
            // The parser's whole message quotes the file, which may hold the token.
            JsonLocation place = broken.getLocation();
            String line = place == null || place.getLineNr() < 1 ? "" : " near line " + place.getLineNr();
            throw new InputException(file + " is not valid TOML" + line + ": " + broken.getOriginalMessage()
                    + ". Write each setting once, as key = value, with text in quotes.");
        }
        return texts;
    }

    /** One line a setting. The version comes last, so that a file cut short shows it. */
    static String write(Settings settings, List<Setting<?>> chosen) {
        String lines = chosen.stream().map(setting -> line(settings, setting)).collect(Collectors.joining());
        return lines + VERSION_KEY + " = " + VERSION + "\n";
    }

    static String line(Settings settings, Setting<?> setting) {
        String text = settings.text(setting);
        String value = switch (setting.type().kind()) {
            case BOOLEAN, INTEGER, NUMBER -> text;
            case CHOICE, TEXT -> TextNode.valueOf(text).toString();
        };
        return setting.key() + " = " + value + "\n";
    }

    private static void flatten(String prefix, JsonNode table, Map<String, String> into) {
        for (Map.Entry<String, JsonNode> entry : table.properties()) {
            String key = prefix + entry.getKey();
            if (entry.getValue().isObject()) {
                flatten(key + ".", entry.getValue(), into);
            } else {
                into.put(key, text(entry.getValue(), ","));
            }
        }
    }

    /** An array is a list, and an array within it a range. */
    private static String text(JsonNode value, String separator) {
        if (value.isArray()) {
            return value.valueStream().map(item -> text(item, "..")).collect(Collectors.joining(separator));
        }
        return value.isObject() ? value.toString() : value.asText();
    }
}
