package org.skua.internal.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.skua.internal.support.InputException;

/** A value for every setting, each within its range. Immutable, so any thread may use it. */
public final class Settings {
    private static final String HIDDEN = "(hidden)";
    private static final int MAX_REASONS = 5;

    private final Map<Setting<?>, Object> values;

    private Settings(Map<Setting<?>, Object> values) {
        this.values = values;
    }

    public static Settings defaults() {
        Map<Setting<?>, Object> values = new HashMap<>();
        for (Setting<?> setting : Keys.all()) {
            values.put(setting, setting.parse(setting.defaultText()));
        }
        return new Settings(values);
    }

    @SuppressWarnings("unchecked") // A setting's own parser made the value.
    public <T> T get(Setting<T> setting) {
        return (T) Objects.requireNonNull(values.get(setting));
    }

    /** A value as it may be shown: a secret says only whether it is set. */
    public <T> String text(Setting<T> setting) {
        String text = setting.type().printer().apply(get(setting));
        return setting.secret() && !text.isEmpty() ? HIDDEN : text;
    }

    /** Every setting but the secrets, by key, in the order of declaration. */
    public Map<String, String> published() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Setting<?> setting : Keys.all()) {
            if (!setting.secret()) {
                texts.put(setting.key(), text(setting));
            }
        }
        return Collections.unmodifiableMap(texts);
    }

    /** The settings whose values differ in the other snapshot, in the order of declaration. */
    public List<Setting<?>> differences(Settings other) {
        return Keys.all().stream()
                .filter(setting -> !get(setting).equals(other.get(setting)))
                .toList();
    }

    /**
     * These settings with all of the changes made. A key that is named wins over a preset in the same change.
     *
     * @param changes the text of each new value, by key
     * @throws InputException naming what is wrong with them
     */
    public Settings with(Map<String, String> changes) {
        Map<Setting<?>, Object> parsed = new HashMap<>();
        List<String> reasons = new ArrayList<>();
        changes.forEach((key, text) -> {
            try {
                Setting<?> setting = Keys.named(key);
                parsed.put(setting, setting.parse(text));
            } catch (InputException refusal) {
                reasons.add(refusal.getMessage());
            }
        });
        if (!reasons.isEmpty()) {
            throw new InputException(String.join("; ", reasons.subList(0, Math.min(MAX_REASONS, reasons.size()))));
        }
        Map<Setting<?>, Object> next = new HashMap<>(values);
        if (parsed.get(Keys.PRESET) instanceof Preset preset) {
            next.putAll(preset.expansion());
        }
        next.putAll(parsed);
        Settings result = new Settings(next);
        next.put(Keys.PRESET, Preset.of(result.get(Keys.ACCUMULATION_LENGTH), result.get(Keys.GAP_SPECTRA)));
        return result;
    }

    /** As {@link #with}, for changes that came over the network: these may name live settings only. */
    public Settings withLive(Map<String, String> changes) {
        for (String key : changes.keySet()) {
            if (!Keys.named(key).live()) {
                throw new InputException(
                        key + " cannot be changed over the network. Set it in the settings file, and start again.");
            }
        }
        return with(changes);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Settings settings && values.equals(settings.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return published().toString();
    }
}
