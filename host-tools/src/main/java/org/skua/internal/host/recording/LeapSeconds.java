package org.skua.internal.host.recording;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * The leap seconds since 2000, where VDIF's epochs begin. A recorder counts every second that passes, but UTC's labels,
 * and so {@link Instant}, leave these out. None has been announced since that of 2016. Any thread may call it.
 */
final class LeapSeconds {
    /** The midnight that follows each. */
    private static final List<Instant> MIDNIGHTS = Stream.of(
                    "2006-01-01", "2009-01-01", "2012-07-01", "2015-07-01", "2017-01-01")
            .map(day -> Instant.parse(day + "T00:00:00Z"))
            .toList();

    private LeapSeconds() {}

    /** The UTC once so many seconds have passed. A time within a leap second is given as the second before it. */
    static Instant after(Instant epoch, double seconds) {
        Instant time = epoch.plusSeconds((long) seconds).plusNanos(Math.round(seconds % 1 * 1e9));
        for (Instant midnight : MIDNIGHTS) {
            if (epoch.isBefore(midnight) && !time.isBefore(midnight)) {
                time = time.minusSeconds(1);
            }
        }
        return time;
    }

    /** The seconds that pass from one UTC to a later one. */
    static double between(Instant from, Instant to) {
        Duration labelled = Duration.between(from, to);
        long leaps = MIDNIGHTS.stream()
                .filter(midnight -> from.isBefore(midnight) && !to.isBefore(midnight))
                .count();
        return (double) (labelled.toSeconds() + leaps) + labelled.toNanosPart() / 1e9;
    }
}
