package org.skua.internal.settings;

import java.nio.file.Path;
import java.util.Optional;

/** The types of the settings that name a file or a folder. */
final class Places {
    /**
     * A leading tilde is expanded here, since no shell does so in a settings file or after the = of a {@code --set}.
     */
    static final ValueType<Path> PATH = ValueType.text(
            "a path", text -> text.startsWith("~/") ? home().resolve(text.substring(2)) : Path.of(text), Places::print);

    static final ValueType<Path> STORAGE = ValueType.text(
            "a path, or empty",
            text -> text.isEmpty() ? stateFolder() : PATH.parser().apply(text),
            Places::print);

    private Places() {}

    /** A name that ends in a space is printed with a slash after it, or reading it back would strip the space. */
    private static String print(Path path) {
        String text = path.toString();
        return text.equals(text.stripTrailing()) ? text : text + "/";
    }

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
