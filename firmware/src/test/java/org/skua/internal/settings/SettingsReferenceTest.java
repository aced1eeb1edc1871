package org.skua.internal.settings;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.skua.internal.Manual;

class SettingsReferenceTest {
    @Test
    void theManualListsEverySetting() throws IOException {
        Manual.assertHolds("settings.md", "settings", SettingsReference.markdown());
    }
}
