package org.skua.internal.host.recording;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a telescope's header says of where it looked. Immutable.
 *
 * @param position J2000
 */
public record Pointing(Optional<String> source, Optional<String> telescope, Optional<Position> position) {
    public static final Pointing UNKNOWN = new Pointing(Optional.empty(), Optional.empty(), Optional.empty());

    /** A place on the sky. */
    public record Position(double rightAscensionHours, double declinationDegrees) {
        private static final Pattern SEXAGESIMAL =
                Pattern.compile("([+-]?)(\\d{1,2})[: ](\\d{1,2})(?:[: ](\\d{1,2}(?:\\.\\d{0,20})?))?");

        /** Empty unless both are written like {@code -30:21:39.9}, and lie on the sky. */
        static Optional<Position> parse(String rightAscension, String declination) {
            return of(sexagesimal(rightAscension), sexagesimal(declination));
        }

        static Optional<Position> of(double hours, double degrees) {
            return hours >= 0 && hours < 24 && Math.abs(degrees) <= 90
                    ? Optional.of(new Position(hours, degrees))
                    : Optional.empty();
        }

        /** As {@code hh:mm:ss.ssss}. */
        public String rightAscensionText() {
            return text(rightAscensionHours).replaceFirst("^24", "00");
        }

        /** As {@code dd:mm:ss.ssss}, with a sign if it is southern. */
        public String declinationText() {
            return text(declinationDegrees);
        }

        /** It rounds first, so that the seconds never read 60. */
        private static String text(double value) {
            long ticks = Math.round(Math.abs(value) * 3600e4);
            long seconds = ticks / 10_000;
            return String.format(
                    Locale.ROOT,
                    "%s%02d:%02d:%02d.%04d",
                    value < 0 ? "-" : "",
                    seconds / 3600,
                    seconds / 60 % 60,
                    seconds % 60,
                    ticks % 10_000);
        }

        private static double sexagesimal(String text) {
            Matcher parts = SEXAGESIMAL.matcher(text);
            if (!parts.matches()) {
                return Double.NaN;
            }
            int minutes = Integer.parseInt(parts.group(3));
            double seconds = parts.group(4) == null ? 0 : Double.parseDouble(parts.group(4));
            double value = Integer.parseInt(parts.group(2)) + minutes / 60.0 + seconds / 3600;
            return minutes > 59 || seconds > 60 ? Double.NaN : parts.group(1).equals("-") ? -value : value;
        }
    }
}
