package org.skua.internal.instrument;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.skua.internal.signal.SignalInfo;

/**
 * Ties the sample count to UTC. The epoch, which is the time of sample 0, comes from a recording that tells its start;
 * otherwise it is taken from the system clock once, and moves when that clock is stepped or
 * {@link Steering} corrects it.
 *
 * <p>Only the acquisition thread may tell it things, and that allocates nothing. Any thread may ask.
 */
final class Timekeeper {
    /** NTP slews smaller errors, and a slew moves the monotonic clock too, so it is never taken for a step. */
    private static final long MIN_STEP_MILLIS = 100;

    /** A reading of the two clocks that took longer than this was preempted, and is not used. */
    private static final long MAX_READING_NANOS = 10_000_000;

    private final InstantSource wall;
    private final LongSupplier monotonicNanos;
    private final double sampleRateHz;
    private final boolean recorded;
    private long wallAheadMillis;
    private long lastEndSample;
    private volatile @Nullable Instant epoch;
    private volatile double offsetSeconds = Double.NaN;
    private final AtomicLong steps = new AtomicLong();

    Timekeeper(SignalInfo signal, InstantSource wall, LongSupplier monotonicNanos) {
        this.wall = wall;
        this.monotonicNanos = monotonicNanos;
        sampleRateHz = signal.sampleRateHz().orElse(Double.NaN);
        recorded = signal.start().isPresent();
        epoch = signal.start().orElse(null);
        wallAheadMillis = wall.millis() - monotonicNanos.getAsLong() / 1_000_000;
    }

    /** Sets the epoch to now, unless it is known already. If this is never called, the first frame gives the epoch. */
    void startNow() {
        if (epoch == null && !Double.isNaN(sampleRateHz)) {
            epoch = Instant.ofEpochMilli(nowMillis());
        }
    }

    /** Follows the system clock, and returns how far it stepped since the last call: almost always 0. */
    long pollStepMillis() {
        long before = monotonicNanos.getAsLong();
        long stepMillis = wall.millis() - before / 1_000_000 - wallAheadMillis;
        if (recorded
                || Math.abs(stepMillis) < MIN_STEP_MILLIS
                || monotonicNanos.getAsLong() - before > MAX_READING_NANOS) {
            return 0;
        }
        wallAheadMillis += stepMillis;
        steps.incrementAndGet();
        move(Duration.ofMillis(stepMillis));
        return stepMillis;
    }

    void move(Duration step) {
        Instant old = epoch;
        epoch = old == null ? null : old.plus(step);
    }

    /**
     * Notes a frame that has just come.
     *
     * @param restarted the fabric counts its samples from 0 again
     */
    void frameCame(long firstSample, long endSample, boolean restarted) {
        if (Double.isNaN(sampleRateHz)) {
            return;
        }
        long nowMillis = nowMillis();
        Instant zero = epoch;
        if (zero == null || restarted) {
            Instant byClock = Instant.ofEpochMilli(nowMillis).minus(lengthOf(endSample));
            // The new count must not reach back into the time of frames that have been given out.
            Instant earliest = zero == null ? byClock : zero.plus(lengthOf(lastEndSample - firstSample));
            zero = recorded || earliest.isAfter(byClock) ? earliest : byClock;
            epoch = zero;
        }
        lastEndSample = endSample;
        offsetSeconds = nowMillis / 1e3 - zero.getEpochSecond() - zero.getNano() / 1e9 - endSample / sampleRateHz;
    }

    /** The time of sample 0. It is empty until that is known, and always for a source of unknown rate. */
    Optional<Instant> epoch() {
        return Optional.ofNullable(epoch);
    }

    /** Whether times are those of a recording, and owe nothing to the system clock. */
    boolean isRecorded() {
        return recorded;
    }

    /** The system's time less the instrument's, at the end of the latest frame; NaN if there is none. */
    double offsetSeconds() {
        return offsetSeconds;
    }

    long steps() {
        return steps.get();
    }

    /** Seconds since some fixed moment, by a clock that never steps. */
    double monotonicSeconds() {
        return monotonicNanos.getAsLong() / 1e9;
    }

    Instant now() {
        return wall.instant();
    }

    /**
     * The system time, carried forward by the monotonic clock. A step that has not been noticed yet is thus left out,
     * and is not applied twice.
     */
    private long nowMillis() {
        return monotonicNanos.getAsLong() / 1_000_000 + wallAheadMillis;
    }

    private Duration lengthOf(long samples) {
        double seconds = samples / sampleRateHz;
        long whole = (long) seconds;
        return Duration.ofSeconds(whole, Math.round((seconds - whole) * 1e9));
    }
}
