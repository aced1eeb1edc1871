package org.skua.internal.instrument;

import java.util.Arrays;

/**
 * Judges the late frames of a pipe, which has no way to say that samples are missing. Only what follows can tell. With
 * lags as in {@link Drift}:
 *
 * <pre>
 * lag     a backlog            a loss               a file
 *  │         │╲                  ┌────────          ╲
 *  │         │ ╲                 │                   ╲
 *  │    ─────┘  ╲─────      ─────┘                    ╲
 * </pre>
 *
 * A pipe is <em>locked</em> once its lag has been level for a few seconds. Until then it is not known to be live, and
 * nothing is corrected. Times and lags are in seconds. It allocates nothing. One thread at a time may call it.
 */
final class Lateness {
    /** Takes the verdicts. Each applies from the oldest frame that has not yet been released. */
    interface Verdicts {
        /** The pipe keeps real time, with this lag. */
        void locked(double lag);

        /** This many seconds of samples were lost. */
        void lost(double seconds);

        /** The frames up to this number, and it too, are no longer in doubt. */
        void release(long number);
    }

    /** A frame is late if its lag is this far above the level. Less is jitter, or is left to {@link Drift}. */
    static final double LATE_SECONDS = 0.25;

    /** How long frames must go on coming, and how many seconds of samples they must hold, before a verdict. */
    static final double PATIENCE_SECONDS = 3;

    /** A source whose pace differs from real time by more than this share is not a live one. */
    static final double PACE_TOLERANCE = LATE_SECONDS / PATIENCE_SECONDS;

    /** Takes the place of {@link #PATIENCE_SECONDS} for the last frames before a pipe ends or falls silent. */
    private static final double LAST_PATIENCE_SECONDS = 0.5;

    /** A longer pause between two frames is a stall, in which a writer shows nothing of its pace. */
    private static final double LONGEST_PAUSE_SECONDS = 1;

    /** Frames are judged in runs of this many seconds of samples, so that the work does not grow with their rate. */
    private static final double RUN_SECONDS = 0.1;

    /** To be locked, the lag must be near its floor so many times, each at least this long after the one before. */
    private static final int RETURNS = 3;

    private static final double RETURN_SECONDS = 0.9;

    private static final int MAX_RUNS = 256;

    /**
     * Adjacent frames with much the same lag. It keeps the least of their lags, and the values that {@code flowSeconds}
     * and {@code sampleSeconds} had at its first frame.
     */
    private static final class Run {
        double lag;
        double flowSeconds;
        double sampleSeconds;
        long lastNumber;
        boolean awaited;
    }

    private final Verdicts verdicts;
    private final Run[] runs = new Run[MAX_RUNS];
    private int oldest;
    private int count;

    /** The time for which frames in doubt have been coming, with stalls left out. */
    private double flowSeconds;

    /** The length of the samples in those frames. */
    private double sampleSeconds;

    private double latestSeconds;
    private boolean locked;

    /**
     * While the pipe is locked, this is the lag of a frame that is on time. Until then it is the least lag of the
     * frames that have been released.
     */
    private double level = Double.POSITIVE_INFINITY;

    Lateness(Verdicts verdicts) {
        this.verdicts = verdicts;
        Arrays.setAll(runs, each -> new Run());
    }

    /** Whether a frame is on time. If so, all before it were a backlog: the caller is to release them. */
    boolean admits(double lag) {
        boolean onTime = isOnTime(lag);
        count = onTime ? 0 : count;
        return onTime;
    }

    /**
     * Takes a frame that is not on time, and gives the verdicts that it allows.
     *
     * @param awaited whether the ring was empty before it
     */
    void add(long number, double nowSeconds, double lag, double periodSeconds, boolean awaited) {
        if (count > 0) {
            flowSeconds += Math.min(nowSeconds - latestSeconds, LONGEST_PAUSE_SECONDS + periodSeconds);
        }
        latestSeconds = nowSeconds;
        sampleSeconds += periodSeconds;
        Run run = count > 0 && belongsTo(run(count - 1), lag) ? run(count - 1) : beginRun(lag);
        run.lag = Math.min(run.lag, lag);
        run.lastNumber = number;
        run.awaited |= awaited;
        judge(PATIENCE_SECONDS);
    }

    /** No more frames are in sight, so those of a locked pipe are judged on less evidence. */
    void conclude() {
        if (locked) {
            judge(LAST_PATIENCE_SECONDS);
        }
    }

    /** Moves the lag that counts as on time to a new floor, so that a slow drift is not taken for a loss. */
    void follow(double floor) {
        level = floor;
    }

    void unlock() {
        locked = false;
        count = 0;
        level = Double.POSITIVE_INFINITY;
    }

    private void judge(double patienceSeconds) {
        while (count > 0) {
            Run first = run(0);
            double floor = floorFrom(0);
            boolean backlog = first.lag > floor + LATE_SECONDS;
            if (!backlog && !isOnTime(first.lag)) {
                double shownSeconds = Math.min(flowSeconds - first.flowSeconds, sampleSeconds - first.sampleSeconds);
                if (shownSeconds < patienceSeconds || (!locked && count <= RETURNS)) {
                    return;
                }
                if (hasCaughtUp() && (locked ? !isCutShort(floor) : keepsReturningTo(floor))) {
                    settle(floor);
                }
            }
            releaseFirst();
        }
    }

    /** Frames that have queued in the ring are late because acquisition is, and tell nothing of the writer. */
    private boolean hasCaughtUp() {
        for (int i = count / 2; i < count; i++) {
            if (run(i).awaited) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether the lag was near this floor only briefly, and then settled at a higher one. The first frames may then have
     * been a mere backlog, which a stall kept from catching up, and the verdict on the higher floor will cover them.
     */
    private boolean isCutShort(double floor) {
        int last = count - 1;
        while (run(last).lag > floor + LATE_SECONDS) {
            last--;
        }
        return last < count - 1
                && run(last).flowSeconds - run(0).flowSeconds < LAST_PATIENCE_SECONDS
                && run(count - 1).lag <= floorFrom(last + 1) + LATE_SECONDS;
    }

    /** A live writer's lag comes back to its floor with each block. That of a file or a backlog only crosses it. */
    private boolean keepsReturningTo(double floor) {
        int returns = 0;
        double lastSeconds = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            Run run = run(i);
            if (run.lag - floor <= LATE_SECONDS / 2 && run.flowSeconds - lastSeconds >= RETURN_SECONDS) {
                lastSeconds = run.flowSeconds;
                returns++;
            }
        }
        return returns >= RETURNS;
    }

    /**
     * Gives the verdict once the lag has settled at a floor. A pipe that stalled before it could be locked has lost
     * that time too.
     */
    private void settle(double floor) {
        boolean loss = floor - level > LATE_SECONDS;
        if (!locked) {
            locked = true;
            verdicts.locked(loss ? level : floor);
        }
        if (loss) {
            verdicts.lost(floor - level);
        }
        level = floor;
    }

    private void releaseFirst() {
        Run first = run(0);
        oldest = (oldest + 1) % MAX_RUNS;
        count--;
        level = locked ? level : Math.min(level, first.lag);
        verdicts.release(first.lastNumber);
    }

    private boolean isOnTime(double lag) {
        return locked && lag <= level + LATE_SECONDS;
    }

    private boolean belongsTo(Run run, double lag) {
        return sampleSeconds - run.sampleSeconds < RUN_SECONDS && Math.abs(lag - run.lag) <= LATE_SECONDS;
    }

    private Run beginRun(double lag) {
        if (count == MAX_RUNS) {
            releaseFirst();
        }
        Run run = run(count++);
        run.lag = lag;
        run.awaited = false;
        run.flowSeconds = flowSeconds;
        run.sampleSeconds = sampleSeconds;
        return run;
    }

    private double floorFrom(int first) {
        double floor = Double.POSITIVE_INFINITY;
        for (int i = first; i < count; i++) {
            floor = Math.min(floor, run(i).lag);
        }
        return floor;
    }

    private Run run(int index) {
        return runs[(oldest + index) % MAX_RUNS];
    }
}
