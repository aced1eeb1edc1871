package org.skua.internal.host.recording;

import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Where the first sample of a file lies among those of a longer recording.
 *
 * @param index the count of samples before it, where the header gives one
 * @param overlapSteps the samples at its start that repeat the end of the file before
 */
record Stamp(Optional<Instant> start, Clock clock, OptionalLong index, long overlapSteps) {
    /** What gave the start. */
    enum Clock {
        /** The sample clock, so that it is exact. */
        SAMPLES,
        /** A computer's clock, in a header. */
        COMPUTER,
        /** A computer's clock, in the file's name; all the parts of a recording may bear the same. */
        NAME
    }

    /** Only a clear lag of a computer's clock counts as a gap. */
    static final double CLOCK_JITTER_SECONDS = 0.01;

    /** The share of a file's length, up to a second, by which a computer may date the next one early. */
    private static final double EARLY_SHARE = 0.25;

    /** Each of two starts is rounded to a nanosecond. */
    private static final double ROUNDING_SECONDS = 2e-9;

    /**
     * The samples that are missing between the end of this file and the start of another: negative if they overlap, and
     * empty if the stamps cannot tell.
     */
    OptionalLong missingBefore(Stamp next, long steps, OptionalDouble rateHz) {
        OptionalLong byIndex = index.isPresent() && next.index.isPresent() && !index.equals(next.index)
                ? OptionalLong.of(next.index.getAsLong() - index.getAsLong() - steps)
                : OptionalLong.empty();
        if (start.isEmpty() || next.start.isEmpty()) {
            return byIndex;
        }
        if (start.equals(next.start)) {
            return byIndex.isPresent() || clock == Clock.NAME ? byIndex : OptionalLong.of(-steps);
        }
        if (rateHz.isEmpty()) {
            return byIndex;
        }
        double rate = rateHz.getAsDouble();
        double lagSeconds = LeapSeconds.between(start.get(), next.start.get()) - (double) steps / rate;
        // A count of samples is more exact than a time, so it is used wherever the time agrees with it.
        long expected = byIndex.orElse(0);
        double late = lagSeconds - (double) expected / rate;
        // A file cannot start before the previous one ends. A small overlap by a computer's clock is that clock's
        // error.
        double earliest = clock == Clock.SAMPLES ? 0 : Math.min(1, EARLY_SHARE * (double) steps / rate);
        boolean agrees = Math.abs(late) < toleranceSeconds(next) || (late < 0 && -late < earliest);
        return OptionalLong.of(agrees ? expected : Math.round(lagSeconds * rate));
    }

    private double toleranceSeconds(Stamp next) {
        if (clock == Clock.SAMPLES) {
            return ROUNDING_SECONDS;
        }
        boolean wholeSeconds =
                Stream.of(start, next.start).allMatch(time -> time.orElseThrow().get(ChronoField.NANO_OF_SECOND) == 0);
        return wholeSeconds ? 1 : CLOCK_JITTER_SECONDS;
    }
}
