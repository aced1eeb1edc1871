package org.skua.internal.instrument;

import java.util.Map;
import org.skua.internal.settings.Settings;

/**
 * What the user asked for at the start. The saved settings are laid between the two parts. Immutable.
 *
 * @param base the defaults and the settings file
 * @param overrides the text of each {@code --set}, by key
 */
public record Configuration(Settings base, Map<String, String> overrides) {
    /** Without the saved settings, which hold nothing that is read at the start alone. */
    public Settings settings() {
        return base.with(overrides);
    }

    @Override
    public String toString() {
        return settings().toString();
    }
}
