package org.skua.internal.settings;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.skua.internal.support.Quantities;

/**
 * The values that a setting may take, and their spelling. Immutable.
 *
 * @param range the allowed values in words, to follow "must be"
 * @param choices every allowed spelling of a {@link Kind#CHOICE}; else empty
 * @param parser throws {@link IllegalArgumentException} for a value out of range
 * @param printer gives the one spelling in which a value is shown and saved; the parser reads it back
 */
public record ValueType<T>(
        Kind kind, String range, List<String> choices, Function<String, T> parser, Function<T, String> printer) {
    /** What a form or a TOML writer needs to know of a type. */
    public enum Kind {
        BOOLEAN,
        INTEGER,
        NUMBER,
        CHOICE,
        TEXT
    }

    private static final int MAX_LIST_ITEMS = 256;
    private static final Pattern SIZE = Pattern.compile("(?i)([0-9.]{1,20}) ?(?:([kmgt])(i?))?b?");

    static ValueType<Boolean> bool() {
        return new ValueType<>(Kind.BOOLEAN, "true or false", List.of(), ValueType::parseBoolean, String::valueOf);
    }

    static ValueType<Integer> integer(int min, int max) {
        return integer("a whole number from " + min + " to " + max, value -> value >= min && value <= max);
    }

    static ValueType<Integer> integer(String range, Predicate<Integer> allowed) {
        Function<String, Integer> parser = text -> checked(decimal(text).intValueExact(), allowed);
        return new ValueType<>(Kind.INTEGER, range, List.of(), parser, String::valueOf);
    }

    static ValueType<Double> number(double min, double max) {
        Function<String, Double> parser =
                text -> checked(decimal(text).doubleValue(), value -> value >= min && value <= max);
        String range = "a number from " + print(min) + " to " + print(max);
        return new ValueType<>(Kind.NUMBER, range, List.of(), parser, ValueType::print);
    }

    static ValueType<Double> hertz(double min, String example) {
        return text(
                "a frequency such as " + example,
                text -> checked(Quantities.parseHz(text), value -> value >= min && value <= 1e15),
                ValueType::print);
    }

    /** A count of bytes, with a decimal or a binary prefix. */
    static ValueType<Long> bytes(long min) {
        return text(
                "a size of at least " + printBytes(min) + ", such as 500 MB or 2 GiB",
                text -> checked(parseBytes(text), value -> value >= min),
                ValueType::printBytes);
    }

    /** The constants of an enum, in lower case and with hyphens. */
    static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> names = constants.stream().map(e -> spell(e.name())).toList();
        Function<String, E> parser = text -> constants.get(checked(names.indexOf(spell(text)), index -> index >= 0));
        return new ValueType<>(Kind.CHOICE, "one of " + String.join(", ", names), names, parser, e -> spell(e.name()));
    }

    static ValueType<String> matching(String range, String regex) {
        Predicate<String> allowed = Pattern.compile(regex).asMatchPredicate();
        return text(range, text -> checked(text, allowed), text -> text);
    }

    static <T> ValueType<T> text(String range, Function<String, T> parser, Function<T, String> printer) {
        return new ValueType<>(Kind.TEXT, range, List.of(), parser, printer);
    }

    /** This type with a parser that knows more spellings. */
    ValueType<T> readBy(Function<String, T> lenient) {
        return new ValueType<>(kind, range, choices, lenient, printer);
    }

    /** This type made optional. "No value" is written as the given word, or left empty. */
    ValueType<Optional<T>> orElse(String word) {
        return text(
                range + ", or " + (word.isEmpty() ? "empty" : word),
                text -> text.isEmpty() || text.equalsIgnoreCase(word)
                        ? Optional.empty()
                        : Optional.of(parser.apply(text)),
                value -> value.map(printer).orElse(word));
    }

    /** Values of this type with commas between them. A TOML array reads the same. */
    ValueType<List<T>> list() {
        return list("up to " + MAX_LIST_ITEMS + " " + range);
    }

    /** The same, with its own words for the values that are allowed. */
    ValueType<List<T>> list(String allowed) {
        return text(
                allowed + ", with commas between them",
                text -> Arrays.stream(checked(text.split(",", -1), items -> items.length <= MAX_LIST_ITEMS))
                        .map(String::strip)
                        .filter(item -> !item.isEmpty())
                        .map(parser)
                        .toList(),
                values -> values.stream().map(printer).collect(Collectors.joining(", ")));
    }

    /** The shortest decimal that reads back as the same double; with an exponent only when tiny. */
    static String print(double value) {
        BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(value) < 1e-6 ? exact.toString().toLowerCase(Locale.ROOT) : exact.toPlainString();
    }

    static <V> V checked(V value, Predicate<V> allowed) {
        if (!allowed.test(value)) {
            throw new IllegalArgumentException("out of range");
        }
        return value;
    }

    /** Parses a decimal number. Its length is bounded, since exact arithmetic on a very long one would be slow. */
    private static BigDecimal decimal(String text) {
        return new BigDecimal(checked(text, digits -> digits.length() <= 64));
    }

    private static String spell(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static boolean parseBoolean(String text) {
        return switch (spell(text)) {
            case "true", "1", "yes", "on" -> true;
            case "false", "0", "no", "off" -> false;
            default -> throw new IllegalArgumentException("not a boolean");
        };
    }

    private static long parseBytes(String text) {
        Matcher size = checked(SIZE.matcher(text), Matcher::matches);
        BigDecimal count = new BigDecimal(size.group(1));
        if (size.group(2) != null) {
            BigDecimal step = BigDecimal.valueOf(size.group(3).isEmpty() ? 1000 : 1024);
            count = count.multiply(step.pow("kmgt".indexOf(spell(size.group(2))) + 1));
        }
        return count.toBigInteger().longValueExact();
    }

    private static String printBytes(long bytes) {
        long unit = 1_000_000_000_000L;
        for (String name : List.of(" TB", " GB", " MB", " kB")) {
            if (bytes > 0 && bytes % unit == 0) {
                return bytes / unit + name;
            }
            unit /= 1000;
        }
        return bytes + " B";
    }
}
