package org.skua.internal.settings;

import org.skua.internal.support.InputException;

/**
 * The declaration of one setting. Immutable.
 *
 * @param key dotted, as in {@code fabric.fft_size}
 * @param defaultText the default, as a user would write it
 * @param unit empty for a pure number or text
 */
public record Setting<T>(String key, ValueType<T> type, String defaultText, String unit, Scope scope, String help) {
    /** Who may change a setting, and who may see it. */
    public enum Scope {
        /** May change over the network while the instrument runs. */
        LIVE,
        /** Read once, at the start: paths, listeners, and facts of the hardware. */
        STARTUP,
        /** Read once, at the start, and never shown. */
        SECRET
    }

    /** The part of the key before the dot. */
    public String section() {
        return key.substring(0, key.indexOf('.'));
    }

    public boolean live() {
        return scope == Scope.LIVE;
    }

    public boolean secret() {
        return scope == Scope.SECRET;
    }

    /** Reads what a user wrote, or says what would have been right. */
    T parse(String text) {
        try {
            return type.parser().apply(text.strip());
        } catch (IllegalArgumentException | ArithmeticException | InputException refusal) {
            String given = secret() ? "" : ", not " + Wording.quote(text);
            throw new InputException(key + " must be " + type.range() + given, refusal);
        }
    }
}
