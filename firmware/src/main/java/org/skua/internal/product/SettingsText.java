package org.skua.internal.product;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The settings that made a product.
 *
 * @param generation changes with each change of settings within a run
 * @param values text by dotted key, sorted; whoever makes it leaves secrets out
 */
public record SettingsText(long generation, Map<String, String> values) {
    public SettingsText {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
    }
}
