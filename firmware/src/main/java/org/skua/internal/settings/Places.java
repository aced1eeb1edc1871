package org.skua.internal.settings;

import java.nio.file.Path;
import java.util.Optional;

/** The types of the settings that name a file or a folder. */
final class Places {
    /** No shell sees a settings file, or the middle of a {@code --set}, so a leading tilde is expanded here. */
    static final ValueType<Path> PATH = ValueType.text(
            "a path",
            text -> text.startsWith("~/") ? home().resolve(text.substring(2)) : Path.of(text),
            String::valueOf);

    static final ValueType<Path> STORAGE = ValueType.text(
            "a path, or empty",
            text -> text.isEmpty() ? stateFolder() : PATH.parser().apply(text),
            String::valueOf);

    private Places() {}

    private static Path stateFolder() {
        return absolute("XDG_STATE_HOME")
                .orElseGet(() -> home().resolve(".local/state"))
                .resolve("skua");
    }

    private static Path home() {
        return absolute("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    }

    private static Optional<Path> absolute(String variable) {
        return Optional.ofNullable(System.getenv(variable)).map(Path::of).filter(Path::isAbsolute);
    }
}
