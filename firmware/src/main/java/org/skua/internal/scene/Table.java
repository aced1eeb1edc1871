package org.skua.internal.scene;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Spelling;

/** One table of a scene file. Each of its errors says where the fault lies. One thread at a time may call it. */
final class Table {
    private final JsonNode node;
    private final String place;

    /** Refuses any key but those given. */
    Table(JsonNode node, String place, List<String> keys) {
        this.node = node;
        this.place = place;
        node.fieldNames().forEachRemaining(key -> {
            if (!keys.contains(key)) {
                throw error("there is no key '" + key + "' here. "
                        + Spelling.nearest(key, keys)
                                .map(nearest -> "Did you mean '" + nearest + "'?")
                                .orElse("The keys are " + String.join(", ", keys) + "."));
            }
        });
    }

    boolean has(String key) {
        return node.has(key);
    }

    /** The value of a key that must be there, through a parser that throws {@link InputException}. */
    <T> T get(String key, Function<String, T> parser) {
        JsonNode value = node.path(key);
        if (value.isMissingNode()) {
            throw error("'" + key + "' is missing. Add it; docs/scenes.md has an example.");
        }
        if (!value.isValueNode()) {
            throw error("'" + key + "' takes one value, not a list or a table.");
        }
        try {
            return parser.apply(value.asText().strip());
        } catch (InputException problem) {
            throw error(key + " = " + value + ": " + problem.getMessage());
        }
    }

    <T> T get(String key, Function<String, T> parser, T otherwise) {
        return has(key) ? get(key, parser) : otherwise;
    }

    /** The table {@code [key]}, which is empty if it is not there. */
    Table table(String key, List<String> keys) {
        if (has(key) && !node.path(key).isObject()) {
            throw error("'" + key + "' is one table. Head it [" + key + "].");
        }
        return new Table(node.path(key), place + ", [" + key + "]", keys);
    }

    /** The tables {@code [[key]]}; a lone {@code [key]} counts as one. */
    List<Table> tables(String key, List<String> keys) {
        JsonNode value = node.path(key);
        List<Table> tables = new ArrayList<>();
        for (JsonNode item : value.isArray() || value.isMissingNode() ? value : List.of(value)) {
            if (!item.isObject()) {
                throw error("each " + key + " is a table. Head each one [[" + key + "]].");
            }
            tables.add(new Table(item, place + ", " + key + " " + (tables.size() + 1), keys));
        }
        return tables;
    }

    InputException error(String causeAndCure) {
        return new InputException(place + ": " + causeAndCure);
    }
}
