package org.skua.internal.instrument;

import java.util.Map;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.SavedSettings;
import org.skua.internal.settings.Settings;

/**
 * What the user asked for at the start. The saved settings are laid between the two parts. Immutable.
 *
 * @param base the defaults and the settings file
 * @param overrides the text of each {@code --set}, by key
 */
public record Configuration(Settings base, Map<String, String> overrides) {
    /**
     * The settings without the saved ones. That is enough to start with, since a setting that is read only at the start
     * is never saved.
     */
    public Settings settings() {
        return base.with(overrides);
    }

    SavedSettings saved() {
        return new SavedSettings(settings().get(Keys.STORAGE_DIRECTORY), base);
    }

    /**
     * The base, then the saved settings, then the overrides. Saved settings that would not be admitted are passed over.
     */
    SavedSettings.Loaded withSaved(Admission admission) {
        SavedSettings.Loaded loaded = saved().load(each -> admission.admit(each.with(overrides)));
        return new SavedSettings.Loaded(loaded.settings().with(overrides), loaded.damage());
    }

    @Override
    public String toString() {
        return settings().toString();
    }
}
