package org.skua.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.skua.internal.support.DurableFiles;
import org.skua.internal.support.InputException;

/**
 * The live settings that were saved over the network, kept in the storage folder with a second copy. Only what differs
 * from the settings file is saved, so that later edits of that file still count. One thread at a time may call it.
 */
public final class SavedSettings {
    /**
     * What was found at the start.
     *
     * @param damage why the saved file was passed over, and what was taken in its place
     */
    public record Loaded(Settings settings, Optional<String> damage) {}

    private static final String HEADER = "# Saved by Skua. These override the settings file. Keep the version last.\n";

    private final Path directory;
    private final Path file;
    private final Path lastGood;
    private final Settings base;

    /** @param base the defaults, with the settings file over them */
    public SavedSettings(Path directory, Settings base) {
        this.directory = directory;
        this.base = base;
        file = directory.resolve("saved-settings.toml");
        lastGood = directory.resolve("saved-settings.last-good");
    }

    public Path file() {
        return file;
    }

    /**
     * The base with the saved values over it. Deleting the saved file returns to the base.
     *
     * @param check throws {@link InputException} for settings that the instrument could not run
     */
    public Loaded load(Consumer<Settings> check) {
        if (!Files.exists(file)) {
            return new Loaded(base, Optional.empty());
        }
        List<String> damage = new ArrayList<>();
        for (Path candidate : List.of(file, lastGood)) {
            try {
                Settings settings = read(candidate);
                check.accept(settings);
                return new Loaded(settings, report(damage, "the last good copy, " + lastGood));
            } catch (InputException refusal) {
                damage.add(refusal.getMessage());
            }
        }
        return new Loaded(base, report(damage, "the settings file alone, for want of a good copy"));
    }

    /** After a crash at any point, each of the two files is whole: either the old or the new. */
    public void save(Settings settings) throws IOException {
        List<Setting<?>> changed = settings.differences(base).stream()
                .filter(setting -> setting.live() && !setting.equals(Keys.PRESET))
                .toList();
        byte[] toml = (HEADER + SettingsToml.write(settings, changed)).getBytes(UTF_8);
        Files.createDirectories(directory);
        DurableFiles.replace(file, toml);
        DurableFiles.replace(lastGood, toml);
    }

    private Settings read(Path candidate) {
        Map<String, String> texts = SettingsToml.read(candidate);
        if (!texts.containsKey(SettingsToml.VERSION_KEY)) {
            throw new InputException(candidate + " is cut short: its last line, the version, is missing");
        }
        Settings settings = SettingsToml.apply(candidate, texts, base);
        for (Setting<?> setting : settings.differences(base)) {
            if (!setting.live()) {
                throw new InputException(
                        candidate + " holds " + setting.key() + ", which belongs in the settings file");
            }
        }
        return settings;
    }

    private static Optional<String> report(List<String> damage, String taken) {
        return damage.stream()
                .findFirst()
                .map(reason -> "the saved settings are damaged or unusable (" + reason + "). Running on " + taken
                        + ". Save again to mend this.");
    }
}
