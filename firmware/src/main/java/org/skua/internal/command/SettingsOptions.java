package org.skua.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skua.internal.settings.Settings;
import org.skua.internal.settings.SettingsToml;
import org.skua.internal.support.InputException;
import picocli.CommandLine.Option;

/** The options of every command that takes settings. */
public final class SettingsOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "A TOML file of settings.")
    private @Nullable Path config;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "One setting, over the file's; may be repeated. 'skua run --list-settings' lists them.")
    private List<String> assignments = new ArrayList<>();

    /** The defaults, then the file, then each {@code --set}. */
    public Settings load() {
        return load(Settings.defaults());
    }

    /** As {@link #load()}, for a command that has defaults of its own. */
    public Settings load(Settings defaults) {
        return base(defaults).with(overrides());
    }

    /** The defaults, then the file. */
    Settings base() {
        return base(Settings.defaults());
    }

    private Settings base(Settings defaults) {
        return config == null ? defaults : SettingsToml.load(config, defaults);
    }

    /** The keys that the file or a {@code --set} names, even with their default values. */
    public Set<String> namedKeys() {
        Set<String> keys = new HashSet<>(overrides().keySet());
        if (config != null) {
            keys.addAll(SettingsToml.keysOf(config));
        }
        return keys;
    }

    /** The text of each {@code --set}, by key; the last of a key wins. */
    public Map<String, String> overrides() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                // The text is not repeated, as it may be the token.
                throw new InputException("a --set has no '='. Write --set KEY=VALUE, as in --set fabric.fft_size=256.");
            }
            // Someone who copies a line of TOML brings its quotes along.
            texts.put(parts[0].strip(), parts[1].strip().replaceFirst("^\"(.*)\"$", "$1"));
        }
        return texts;
    }
}
