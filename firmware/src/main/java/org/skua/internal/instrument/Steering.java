package org.skua.internal.instrument;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.skua.detect.Frame;
import org.skua.internal.fabric.FrameHeader;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Keys.FabricKind;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.tinylog.Logger;

/**
 * Takes each frame to the chain, and keeps the times of a live source with the system clock. When {@link Drift} finds
 * that the sample clock is off, it moves the epoch. When {@link Lateness} finds that a pipe has lost samples, it marks
 * them as lost and numbers the later samples past them.
 *
 * <p>Only the acquisition thread may tell it things. Any thread may ask.
 */
final class Steering {
    /** What sets the pace of the samples. */
    enum Source {
        /** Nothing that keeps real time, or a recording that tells its own. It is never steered. */
        UNTIMED(0, 0),
        /** A converter's clock. The fabric counts what it loses, so all other lag is that clock's. */
        BOARD(2, Drift.TOLERANCE_SECONDS),
        /**
         * A scene, which is paced by the system clock itself. It can only be late, on a busy processor, and mostly
         * catches up.
         */
        SCENE(5, BOUND_SECONDS),
        /** A writer, which may have a clock of its own, and may stall. */
        PIPE(2, Drift.TOLERANCE_SECONDS);

        final double windowSeconds;
        final double toleratedLagSeconds;

        Source(double windowSeconds, double toleratedLagSeconds) {
            this.windowSeconds = windowSeconds;
            this.toleratedLagSeconds = toleratedLagSeconds;
        }

        static Source of(Frontend frontend, Settings settings) {
            if (settings.get(Keys.FABRIC_KIND) == FabricKind.BOARD) {
                return BOARD;
            }
            if (settings.get(Keys.FABRIC_KIND) == FabricKind.RTL
                    || !settings.get(Keys.REAL_TIME)
                    || frontend.signal().sampleRateHz().isEmpty()
                    || frontend.signal().start().isPresent()) {
                return UNTIMED;
            }
            return switch (frontend.flow()) {
                case LIVE -> SCENE;
                case PIPE -> PIPE;
                case REPLAY -> UNTIMED;
            };
        }
    }

    /** A larger error is a fault: it is corrected in one step, and a sensor warns. */
    static final double BOUND_SECONDS = 0.5;

    /** The largest correction of a smaller error. {@code export} keeps products together across such a step. */
    static final double ROUTINE_STEP_SECONDS = 0.1;

    /** Each lost cell is work for the detector, so a longer or larger loss is marked only at its start. */
    private static final double MAX_MARKED_SECONDS = 60;

    private static final long MAX_MARKED_CELLS = 1 << 25;

    /** An error that keeps coming back is corrected each time, but logged only this often. */
    private static final double LOG_INTERVAL_SECONDS = 600;

    private final Source source;
    private final Optional<Arrivals> arrivals;
    private final Chain chain;
    private final Timekeeper time;
    private final double sampleRateHz;
    private final Drift drift;
    private final Lateness lateness = new Lateness(new Verdicts());
    private final HeldFrames held = new HeldFrames(this::pass);
    private final Placement placement;
    private final AtomicLong corrections = new AtomicLong();
    private final AtomicLong faults = new AtomicLong();
    private final AtomicLong stalls = new AtomicLong();
    private final AtomicLong lostFrames = new AtomicLong();
    private final AtomicLong spoiledFrames = new AtomicLong();
    private volatile boolean following;

    /** How far steps and losses have moved the times. Lags are measured without this, so that they run on smoothly. */
    private double correctedSeconds;

    private long lostSamples;

    /** A loss that lies before the next frame to be passed on. */
    private double gapSeconds;

    private double silentAtSeconds = Double.POSITIVE_INFINITY;
    private double loggedSeconds = Double.NEGATIVE_INFINITY;
    private boolean passedAny;

    /**
     * Whether the ring has been empty since the last frame that was on time. It is remembered because, when a pipe brings
     * many frames at once, only the first finds the ring empty, and only the last is on time.
     */
    private boolean caughtUp;

    /** @param arrivals what the fabric reads from, if the source is a pipe */
    Steering(Source source, Optional<Arrivals> arrivals, Plan first, Chain chain, Timekeeper time) {
        this.source = source;
        this.arrivals = arrivals;
        this.chain = chain;
        this.time = time;
        sampleRateHz = first.axes().sampleRateHz();
        drift = new Drift(source.windowSeconds);
        placement = new Placement(first.fabric());
        following = source == Source.BOARD || source == Source.SCENE;
    }

    /** @param awaited whether the ring was found empty just before this frame came */
    void accept(Frame frame, FrameHeader header, boolean awaited) {
        if (header.sampleCountRestarted()) {
            startAfresh();
        }
        long first = header.firstSample() + lostSamples;
        time.frameCame(first, first + header.settings().cellSamples(), header.sampleCountRestarted());
        double nowSeconds = time.monotonicSeconds();
        double periodSeconds = header.settings().periodSamples() / sampleRateHz;
        double lag = time.offsetSeconds() + correctedSeconds;
        if (arrivals.isPresent()) {
            lag -= arrivals.get()
                    .blockWaitSeconds(header.firstSample() + header.settings().cellSamples(), periodSeconds);
        }
        caughtUp |= awaited;
        if (source == Source.PIPE && !lateness.admits(lag)) {
            silentAtSeconds = nowSeconds + periodSeconds + Lateness.PATIENCE_SECONDS;
            lateness.add(held.add(frame, header), nowSeconds, lag, periodSeconds, awaited);
            return;
        }
        held.releaseAll();
        pass(frame, placement.fill(header));
        if (source != Source.UNTIMED && drift.observe(nowSeconds, lag, caughtUp)) {
            steer();
        }
        caughtUp = false;
    }

    /** Call it often, with or without frames: it follows the system clock's steps, and sees that a pipe is silent. */
    void poll() {
        chain.followClock();
        if (time.monotonicSeconds() > silentAtSeconds) {
            flush();
        }
    }

    /** Passes on the frames that are held, at the best time that is known for them. */
    void flush() {
        silentAtSeconds = Double.POSITIVE_INFINITY;
        lateness.conclude();
        held.releaseAll();
    }

    Source source() {
        return source;
    }

    /** Whether times are being kept with the system clock. A pipe must first show that it is live. */
    boolean isFollowing() {
        return following;
    }

    /** How often it has moved the epoch. */
    long corrections() {
        return corrections.get();
    }

    /** The corrections of an error beyond the bound. */
    long faults() {
        return faults.get();
    }

    long stalls() {
        return stalls.get();
    }

    long lostFrames() {
        return lostFrames.get();
    }

    /** The frames that came, but were not used, since they hold samples from both sides of a loss. */
    long spoiledFrames() {
        return spoiledFrames.get();
    }

    /** The fabric counts from 0 again, and the timekeeper is about to take a new epoch. */
    private void startAfresh() {
        flush();
        correctedSeconds = 0;
        lostSamples = 0;
        drift.restart(0);
        unlock();
    }

    private void unlock() {
        lateness.unlock();
        following &= source != Source.PIPE;
    }

    private void steer() {
        if (source == Source.PIPE && drift.haste() > Lateness.PACE_TOLERANCE) {
            unlock();
            return;
        }
        lateness.follow(drift.floor());
        double error = drift.error(correctedSeconds);
        if (error > source.toleratedLagSeconds || error < -Drift.TOLERANCE_SECONDS) {
            if (Math.abs(error) > BOUND_SECONDS) {
                noteFault(error);
                step(error);
            } else {
                step(Math.max(-ROUTINE_STEP_SECONDS, Math.min(error, ROUTINE_STEP_SECONDS)));
            }
        }
    }

    private void step(double seconds) {
        corrections.incrementAndGet();
        chain.recordStep(move(seconds));
    }

    private Duration move(double seconds) {
        Duration step = Duration.ofMillis(Math.round(seconds * 1e3));
        time.move(step);
        correctedSeconds += step.toMillis() / 1e3;
        return step;
    }

    private void noteFault(double error) {
        faults.incrementAndGet();
        if (time.monotonicSeconds() - loggedSeconds > LOG_INTERVAL_SECONDS) {
            loggedSeconds = time.monotonicSeconds();
            Logger.warn(
                    "the samples were {0.0} s {} the system clock; the times of products follow that clock. {}",
                    Math.abs(error),
                    error > 0 ? "behind" : "ahead of",
                    source == Source.SCENE ? "The processor is too slow for this scene." : "Check source.sample_rate.");
        }
    }

    private void pass(Frame frame, Placement place) {
        if (gapSeconds > 0) {
            leaveGapBefore(frame, place);
        }
        place.firstSample += lostSamples;
        passedAny = true;
        chain.accept(frame, place);
    }

    /** The detector goes on if whole cells fill the gap; otherwise the frames after it start a new one. */
    private void leaveGapBefore(Frame frame, Placement place) {
        long period = place.settings.periodSamples();
        double periodSeconds = period / sampleRateHz;
        long frames = Math.round(gapSeconds / periodSeconds);
        long most = Math.min((long) (MAX_MARKED_SECONDS / periodSeconds), MAX_MARKED_CELLS / frame.channels());
        boolean fits = frames <= most && Math.abs(frames * periodSeconds - gapSeconds) <= Drift.TOLERANCE_SECONDS;
        long samples = fits ? frames * period : Math.round(gapSeconds * sampleRateHz);
        if (chain.isDetecting()) {
            chain.skip(Math.min(samples / period, most));
            lostFrames.addAndGet(samples / period);
        }
        if (frame.quality() != Frame.Quality.UNUSABLE) {
            frame.setQuality(Frame.Quality.UNUSABLE);
            spoiledFrames.incrementAndGet();
        }
        place.continues &= fits;
        lostSamples += samples;
        correctedSeconds += samples / sampleRateHz;
        gapSeconds = 0;
    }

    private final class Verdicts implements Lateness.Verdicts {
        @Override
        public void locked(double lag) {
            following = true;
            drift.restart(lag);
            double error = lag - correctedSeconds;
            if (!passedAny) {
                move(error); // No product has the old epoch, so there is no step to record.
            } else if (Math.abs(error) > Drift.TOLERANCE_SECONDS) {
                step(error);
            }
        }

        @Override
        public void lost(double seconds) {
            gapSeconds += seconds;
            stalls.incrementAndGet();
            drift.restart(drift.floor() + seconds);
            if (time.monotonicSeconds() - loggedSeconds > LOG_INTERVAL_SECONDS) {
                loggedSeconds = time.monotonicSeconds();
                Logger.warn("the pipe has lost {0.0} s of samples; that time is marked as lost", seconds);
            }
        }

        @Override
        public void release(long number) {
            held.releaseThrough(number);
        }
    }
}
