package org.skua.internal.host.analysis;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;
import org.skua.detect.Event;
import org.skua.internal.product.Axes;
import org.skua.internal.support.InputException;

/** The times from {@code from} up to, but not including, {@code to}. Either end may be open. */
public record TimeRange(Optional<Instant> from, Optional<Instant> to) {
    /** A cell that starts this little before an end of the range counts as starting on it, since times are rounded. */
    private static final double SLACK_CELLS = 1e-3;

    public TimeRange {
        if (from.isPresent() && to.isPresent() && !from.get().isBefore(to.get())) {
            throw new InputException(
                    "the range from " + from.get() + " to " + to.get() + " is empty. Give --from the earlier time.");
        }
    }

    /** Reads ISO 8601, in UTC unless it names an offset, or seconds since 1970. */
    public static Instant parse(String text) {
        String time = text.strip().toUpperCase(Locale.ROOT).replaceFirst("\\s*UTC$", "Z");
        try {
            if (time.matches("\\d{9,11}(\\.\\d{1,9})?")) {
                BigDecimal seconds = new BigDecimal(time);
                return Instant.ofEpochSecond(
                        seconds.longValue(),
                        seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
            }
            return format().parse(time.replaceFirst("^(.{10}) ", "$1T"), Instant::from);
        } catch (DateTimeException malformed) {
            throw new InputException(
                    "'" + text + "' is not a time. Write it as 2025-03-14T15:09:26Z, or as a day, 2025-03-14.",
                    malformed);
        }
    }

    private static DateTimeFormatter format() {
        return new DateTimeFormatterBuilder()
                .appendValue(ChronoField.YEAR, 4)
                .appendPattern("-MM-dd['T'")
                .append(DateTimeFormatter.ISO_LOCAL_TIME)
                .appendPattern("][XXX][X]")
                .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
                .toFormatter(Locale.ROOT)
                .withResolverStyle(ResolverStyle.STRICT)
                .withZone(ZoneOffset.UTC);
    }

    boolean isOpen() {
        return from.isEmpty() && to.isEmpty();
    }

    public boolean contains(Instant time) {
        return from.map(start -> !time.isBefore(start)).orElse(true)
                && to.map(time::isBefore).orElse(true);
    }

    /** Whether an event has, or may yet have, a cell that starts in the range. */
    public boolean touches(Event event, Axes axes) {
        return event.firstCell() < endCell(axes) && (event.ongoing() || event.lastCell() >= firstCell(axes));
    }

    TimeRange widened(Duration margin) {
        return new TimeRange(from.map(time -> time.minus(margin)), to.map(time -> time.plus(margin)));
    }

    /** The first cell that starts in the range. */
    long firstCell(Axes axes) {
        return from.map(time -> cellAt(time, axes)).orElse(Long.MIN_VALUE);
    }

    /** The first cell that starts after the range. */
    long endCell(Axes axes) {
        return to.map(time -> cellAt(time, axes)).orElse(Long.MAX_VALUE);
    }

    private static long cellAt(Instant time, Axes axes) {
        Duration since = Duration.between(axes.timeOfCell(0).orElseThrow(), time);
        return (long) Math.ceil((since.getSeconds() + since.getNano() / 1e9) / axes.cellSeconds() - SLACK_CELLS);
    }
}
