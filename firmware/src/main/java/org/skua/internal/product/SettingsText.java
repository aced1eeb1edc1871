package org.skua.internal.product;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The settings that made a product.
 *
 * @param generation changes with each change of settings within a run
 * @param values the text of each setting by its dotted key, sorted; the caller must leave secrets out
 */
public record SettingsText(long generation, Map<String, String> values) {
    public SettingsText {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
    }
}
