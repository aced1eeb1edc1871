package org.skua.internal.net.control;

import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.skua.internal.support.Threads;

/**
 * One thing that the instrument knows about itself. Any thread may read it, and reading never blocks.
 *
 * @param name lower case with hyphens, as KATCP shows it
 * @param unit empty for a count or a pure number
 * @param choices the values of a {@link Type#DISCRETE} sensor; else empty
 */
public record Sensor(
        String name, Type type, String unit, String description, List<String> choices, Supplier<Reading> source) {
    /** Each type names the class of its values. */
    public enum Type {
        /** A {@code Long} that only rises while the instrument runs. */
        COUNTER,
        /** A {@code Long}. */
        INTEGER,
        /** A finite {@code Double}. */
        FLOAT,
        /** A {@code Boolean}. */
        BOOLEAN,
        /** A {@code String} among the choices. */
        DISCRETE,
        /** A {@code Double} of Unix seconds. */
        TIMESTAMP,
        /** A {@code String}. */
        STRING
    }

    /** KATCP's statuses. The first three ascend in gravity; with the last two, the value means nothing. */
    public enum Status {
        NOMINAL,
        WARN,
        ERROR,
        /** Not measured yet. */
        UNKNOWN,
        /** This instrument has no such thing, or it is turned off. */
        INACTIVE;

        public boolean hasValue() {
            return this != UNKNOWN && this != INACTIVE;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A value, and what the instrument thinks of it. */
    public record Reading(Status status, Object value) {
        public static Reading nominal(Object value) {
            return new Reading(Status.NOMINAL, value);
        }

        public static Reading warnIf(boolean trouble, Object value) {
            return new Reading(trouble ? Status.WARN : Status.NOMINAL, value);
        }
    }

    public static Sensor of(String name, Type type, String unit, String description, Supplier<Reading> source) {
        return new Sensor(name, type, unit, description, List.of(), source);
    }

    public static Sensor counter(String name, String description, LongSupplier count) {
        return of(name, Type.COUNTER, "", description, () -> Reading.nominal(count.getAsLong()));
    }

    public static Sensor discrete(String name, String description, List<String> choices, Supplier<Reading> source) {
        return new Sensor(name, Type.DISCRETE, "", description, choices, source);
    }

    /** A source that fails costs this reading alone, and not the request or the thread that wanted it. */
    public Reading read() {
        try {
            return source.get();
        } catch (RuntimeException | Error fault) {
            Threads.survived("the sensor " + name, fault);
            return new Reading(Status.UNKNOWN, blank());
        }
    }

    /** KATCP's clients parse the value even where the status says that it means nothing. */
    private Object blank() {
        return switch (type) {
            case COUNTER, INTEGER -> 0L;
            case FLOAT, TIMESTAMP -> 0.0;
            case BOOLEAN -> false;
            case DISCRETE -> choices.get(0);
            case STRING -> "";
        };
    }
}
