package org.skua.internal.host.recording;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Quantities;

/** The part of an input that {@code --start} and {@code --duration} ask for. Immutable. */
public record Span(Optional<Length> start, Optional<Length> duration) {
    public static final Span WHOLE = new Span(Optional.empty(), Optional.empty());

    /** So many seconds, or so many samples. */
    public record Length(double amount, boolean inSamples) {
        private static final Pattern TEXT = Pattern.compile(
                "\\+?((?:\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20})(?:e[+-]?\\d{1,2})?) *(?:([kmg]?) *samples?|([a-zµμ]*))");
        private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,4}):)?(\\d{1,4}):([0-5]\\d(?:\\.\\d{1,9})?)");

        /** Reads {@code 2.5}, {@code 250 ms}, {@code 1:30} or {@code 1e6 samples}. */
        public static Length parse(String text) {
            String plain = text.replaceAll("\\h", " ")
                    .strip()
                    .replaceAll("(?<=\\d)_(?=\\d)", "")
                    .toLowerCase(Locale.ROOT);
            Matcher clock = CLOCK.matcher(plain);
            if (clock.matches()) {
                int hours = clock.group(1) == null ? 0 : Integer.parseInt(clock.group(1));
                return new Length(
                        3600.0 * hours + 60 * Integer.parseInt(clock.group(2)) + Double.parseDouble(clock.group(3)),
                        false);
            }
            Matcher parts = TEXT.matcher(plain);
            if (parts.matches() && parts.group(2) != null) {
                return new Length(Quantities.parseHz(parts.group(1) + parts.group(2)), true);
            }
            double unitSeconds = parts.matches() ? secondsOf(parts.group(3)) : Double.NaN;
            if (Double.isNaN(unitSeconds)) {
                throw new InputException("'" + text
                        + "' is not a length of 0 or more. Write it like 2.5 (seconds), 250ms, 1:30 or '1e6 samples'.");
            }
            return new Length(Double.parseDouble(parts.group(1)) * unitSeconds, false);
        }

        private static double secondsOf(String unit) {
            return switch (unit) {
                case "", "s", "sec", "second", "seconds" -> 1;
                case "ms" -> 1e-3;
                case "us", "µs", "μs" -> 1e-6;
                case "min" -> 60;
                case "h" -> 3600;
                default -> Double.NaN;
            };
        }

        private long steps(OptionalDouble rateHz, String option) {
            if (!inSamples && amount > 0 && rateHz.isEmpty()) {
                throw new InputException(option
                        + " is in seconds, but the sample rate is not known. Give --sample-rate, or a count as in "
                        + option + " '1e6 samples'.");
            }
            return Math.min(Bytes.ENDLESS, Math.round(amount * (inSamples ? 1 : rateHz.orElse(0))));
        }
    }

    public Span {
        if (duration.filter(length -> length.amount() == 0).isPresent()) {
            throw new InputException(
                    "a --duration of 0 leaves nothing. Give a longer one, or none for all of the input.");
        }
    }

    /** The count of samples before the span. */
    public long firstStep(OptionalDouble rateHz) {
        return start.map(length -> length.steps(rateHz, "--start")).orElse(0L);
    }

    /** The length of the span in samples; without a duration, more than any input has. */
    public long mostSteps(OptionalDouble rateHz) {
        return duration.map(length -> length.steps(rateHz, "--duration")).orElse(Bytes.ENDLESS);
    }

    /** Refuses a start that an input of so many samples does not reach. */
    public static InputException startsTooLate(String name, long steps, OptionalDouble rateHz) {
        String seconds = rateHz.isPresent()
                ? String.format(Locale.ROOT, " (%.6g s)", (double) steps / rateHz.getAsDouble())
                : "";
        return new InputException(name + " ends after " + steps + " samples" + seconds
                + ", so nothing follows --start. Give an earlier one.");
    }
}
