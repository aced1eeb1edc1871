package org.skua.internal.settings;

import java.util.List;

/** The reference of all settings, as the manual and the command line show it. Any thread may call it. */
public final class SettingsReference {
    private SettingsReference() {}

    /** Markdown: a table for each section. */
    public static String markdown() {
        StringBuilder page = new StringBuilder();
        String section = "";
        for (Setting<?> setting : Keys.all()) {
            if (!setting.section().equals(section)) {
                section = setting.section();
                page.append("\n### " + section
                        + "\n\n| key | default | values | live | meaning |\n|---|---|---|---|---|\n");
            }
            String defaultText = setting.defaultText().isEmpty() ? "empty" : "`" + setting.defaultText() + "`";
            String live = setting.live() ? "yes" : "no";
            page.append("| `%s` | %s | %s | %s | %s |\n"
                    .formatted(setting.key(), defaultText, values(setting), live, setting.help()));
        }
        return page.toString();
    }

    /**
     * A settings file with these values, and each setting's help above it. A default is a comment, so that it does not
     * override a preset which the user then chooses. A secret is left out.
     */
    public static String toml(Settings settings) {
        List<Setting<?>> changed = settings.differences(Settings.defaults());
        StringBuilder file = new StringBuilder();
        for (Setting<?> setting : Keys.all()) {
            file.append("# " + setting.help() + "\n# Values: " + values(setting) + ".\n");
            boolean stated = changed.contains(setting) && !setting.secret() && !setting.equals(Keys.PRESET);
            file.append(stated ? "" : "#").append(SettingsToml.line(settings, setting) + "\n");
        }
        return file.toString();
    }

    private static String values(Setting<?> setting) {
        return setting.type().range() + (setting.unit().isEmpty() ? "" : " (" + setting.unit() + ")");
    }
}
