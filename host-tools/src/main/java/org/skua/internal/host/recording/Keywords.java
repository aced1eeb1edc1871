package org.skua.internal.host.recording;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The keys and values of a PSRDADA or GUPPI header. A value that says "unset" counts as absent. */
record Keywords(Map<String, String> values, Findings findings) {
    static final Instant MJD_ZERO = Instant.parse("1858-11-17T00:00:00Z");

    private static final Pattern UNSET = Pattern.compile("(?i)|unset|unknown|none|n/a");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][+-]?\\d{1,3})?");

    Optional<String> text(String key) {
        return Optional.ofNullable(values.get(key))
                .filter(value -> !UNSET.matcher(value).matches());
    }

    /** A number that only labels the axes. If it cannot be parsed, it is ignored with a warning. */
    OptionalDouble number(String key) {
        Optional<String> text = text(key);
        double value = text.map(Keywords::parse).orElse(Double.NaN);
        if (text.isPresent() && !Double.isFinite(value)) {
            findings.warn(key, key + " is '" + text.get() + "', which is not a number, and is ignored.");
        }
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** A whole number that decides how the samples are read. If it is absent or out of range, the file is refused. */
    long whole(String key, long least, long most) {
        String text = text(key).orElseThrow(() -> findings.damaged("the header lacks " + key));
        double value = parse(text);
        if (!(value >= (double) least && value <= (double) most && value == Math.rint(value))) {
            throw findings.damaged(
                    key + " is '" + text + "', and must be a whole number from " + least + " to " + most);
        }
        return (long) value;
    }

    long whole(String key, long least, long most, long ifAbsent) {
        return text(key).isPresent() ? whole(key, least, most) : ifAbsent;
    }

    /** Shows a value, if there is one, as a fact. */
    void show(String what, String key) {
        text(key).ifPresent(value -> findings.fact(what, value, key));
    }

    /** The position that two keys give as {@code hh:mm:ss} and {@code dd:mm:ss}. */
    Optional<Pointing.Position> position(String rightAscensionKey, String declinationKey) {
        return text(rightAscensionKey)
                .flatMap(hours -> text(declinationKey).flatMap(degrees -> Pointing.Position.parse(hours, degrees)));
    }

    /** The position that {@code RA} and {@code DEC} give, both in decimal degrees. */
    Optional<Pointing.Position> positionInDegrees() {
        return Pointing.Position.of(
                parse(text("RA").orElse("")) / 15, parse(text("DEC").orElse("")));
    }

    private static double parse(String text) {
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text.replaceAll("[dD]", "e")) : Double.NaN;
    }
}
