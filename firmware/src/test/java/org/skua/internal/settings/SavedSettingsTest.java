package org.skua.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.internal.fabric.Window;
import org.skua.internal.support.InputException;

class SavedSettingsTest {
    private static final Settings BASE = Settings.defaults().with(Map.of("access.token", "opensesame"));
    private static final Settings CHANGED =
            BASE.with(Map.of("fabric.accumulation_length", "9766", "detector.mask", "88M..108M"));

    @TempDir
    Path folder;

    private SavedSettings saved;

    @BeforeEach
    void save() throws IOException {
        saved = new SavedSettings(folder, BASE);
        saved.save(CHANGED);
    }

    @Test
    void readsTheFileOfVersionOne() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("saved-settings-v1.toml")) {
            Files.write(saved.file(), fixture.readAllBytes());
        }
        SavedSettings.Loaded loaded = load();
        Settings settings = loaded.settings();
        assertThat(loaded.damage()).isEmpty();
        assertThat(settings.differences(BASE)).hasSize(24);
        assertThat(settings.get(Keys.WINDOW)).isEqualTo(Window.BLACKMAN_HARRIS);
        assertThat(settings.get(Keys.QUOTA)).isEqualTo(250_000_000);
        assertThat(settings.get(Keys.MASK))
                .isEqualTo(List.of(new FrequencyRange(88e6, 108e6), new FrequencyRange(1089e6, 1091e6)));
    }

    @Test
    void savesOnlyWhatIsLiveAndChangedSoThatLaterEditsOfTheFileCount() throws IOException {
        saved.save(CHANGED.with(Map.of("web.listen", "off", "access.token", "another-one")));
        assertThat(saved.file()).content().doesNotContain("access", "web", "pfa");

        Map<String, String> edit = Map.of("detector.pfa", "0.01");
        saved = new SavedSettings(folder, BASE.with(edit));
        assertThat(load().settings()).isEqualTo(CHANGED.with(edit));
    }

    @Test
    void aFileCutAtAnyByteFallsBackLoudly() throws IOException {
        byte[] whole = Files.readAllBytes(saved.file());
        for (int length = 0; length < whole.length - 1; length++) {
            Files.write(saved.file(), Arrays.copyOf(whole, length));
            SavedSettings.Loaded loaded = load();
            assertThat(loaded.settings()).isEqualTo(CHANGED);
            assertThat(loaded.damage().orElseThrow()).contains("damaged", "last good");
        }
    }

    @Test
    void withNoGoodCopyItRunsOnTheBase() throws IOException {
        Files.write(saved.file(), new byte[100]);
        Files.writeString(folder.resolve("saved-settings.last-good"), "web.listen = 'off'\nversion = 1");
        assertThat(load().settings()).isEqualTo(BASE);
        assertThat(load().damage()).isPresent();
    }

    @Test
    void settingsThatCannotRunArePassedOver() {
        SavedSettings.Loaded loaded = saved.load(settings -> {
            throw new InputException("too large");
        });
        assertThat(loaded.settings()).isEqualTo(BASE);
        assertThat(loaded.damage().orElseThrow()).contains("too large");
    }

    @Test
    void aSaveThatFailsLeavesTheOldFile() throws IOException {
        Files.createDirectories(folder.resolve("saved-settings.toml.new/in-the-way"));
        assertThatIOException().isThrownBy(() -> saved.save(BASE));
        assertThat(load().settings()).isEqualTo(CHANGED);
        assertThat(load().damage()).isEmpty();
    }

    @Test
    void deletingTheFileReturnsToTheBase() throws IOException {
        Files.delete(saved.file());
        assertThat(load().settings()).isEqualTo(BASE);
        assertThat(load().damage()).isEmpty();
    }

    private SavedSettings.Loaded load() {
        return saved.load(settings -> {});
    }
}
