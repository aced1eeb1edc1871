package org.skua.internal.settings;

import java.util.Collection;
import java.util.Optional;
import org.skua.internal.support.Spelling;

/** Pieces of the messages that answer what a user got wrong. Any thread may call it. */
public final class Wording {
    private static final int MAX_QUOTED_CHARS = 80;

    private Wording() {}

    /** A user's text, made fit for one line of a message. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    /**
     * Says that there is no such thing, and what was most likely meant.
     *
     * @param otherwise the cure where no known name is near
     */
    public static String unknown(String kind, String given, Collection<String> known, String otherwise) {
        Optional<String> meant = given.length() > MAX_QUOTED_CHARS ? Optional.empty() : nearest(given, known);
        return "there is no " + kind + " " + quote(given) + ". "
                + meant.map(name -> "Did you mean " + name + "?").orElse(otherwise);
    }

    /** A dotted name is also found by its last part, for a key that was put in the wrong section or in none. */
    private static Optional<String> nearest(String given, Collection<String> known) {
        return withLastPart(lastPart(given), known)
                .or(() -> Spelling.nearest(given, known))
                .or(() -> Spelling.nearest(
                                lastPart(given),
                                known.stream().map(Wording::lastPart).toList())
                        .flatMap(part -> withLastPart(part, known)));
    }

    private static Optional<String> withLastPart(String part, Collection<String> known) {
        var matches = known.stream().filter(name -> lastPart(name).equals(part)).toList();
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
