package org.skua.internal.detect.group;

import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.judge.Evidence;
import org.skua.internal.detect.judge.Judge;
import org.skua.internal.detect.judge.Verdict;
import org.skua.internal.detect.track.Moments;
import org.skua.internal.detect.track.StandingTrack;
import org.skua.internal.detect.track.Track;

/** What is known of one group's class: the evidence pooled so far, and the latest verdict on it. */
final class Assessment {
    /** Until it has lasted this many cells, a group that is still on may be the start of a carrier that swells. */
    private static final int YOUNG_CELLS = 8;

    /** A standing signal passed a threshold of the search, which at the default rate of false events is this far out. */
    private static final double STANDING_SIGMAS = 5;

    /**
     * A background may hold pulses of its own if it was learnt from fewer cells than this, or if its restlessness
     * reaches {@link #RESTLESS}.
     */
    private static final int FEWEST_QUIET_CELLS = 3;

    private static final double RESTLESS = 1.5;

    private final Group group;
    private final Sky sky;
    private final Pooler pooler;

    /** The evidence of the frames before {@link #pooledTo}, which may have left the history. */
    private @Nullable Evidence past;

    private long pooledTo = Long.MIN_VALUE;
    private Verdict verdict = Verdict.NONE;
    private boolean standsAlone;

    /**
     * Whether the group was last found to be plainly noise, or to be Gaussian and either drifting or filling the band.
     */
    private boolean firm;

    private boolean grown;

    /**
     * The newest frame when the group was last judged. A merger makes that verdict stale, and resets this to {@code
     * Long.MIN_VALUE}.
     */
    private long judgedAt = Long.MIN_VALUE;

    Assessment(Group group, Sky sky, Pooler pooler) {
        this.group = group;
        this.sky = sky;
        this.pooler = pooler;
    }

    Verdict verdict() {
        return verdict;
    }

    /** Whether the group is a transmitter on the evidence of its own channels alone. */
    boolean standsAlone() {
        return standsAlone;
    }

    /**
     * Whether the group is natural emission in its own right, even if it has no class yet. Looking like noise is not
     * enough: a burst that fills no cell and does not drift could be part of a transmitter. Two hops of unequal
     * strength look like noise, and so do a few channels of a packet.
     */
    boolean isNatural() {
        return firm && verdict.kind() != Verdict.Kind.COHERENT && !verdict.isSuspect();
    }

    /**
     * Whether the group is a natural burst that has absorbed other groups, and so is more than one of the {@link
     * Pieces}.
     */
    boolean hasGrown() {
        return grown && isNatural();
    }

    /**
     * Whether the group is neither coherent nor clearly natural, so that it could still be one more burst of a
     * transmitter.
     */
    boolean isInDoubt() {
        return verdict.kind() != Verdict.Kind.COHERENT && !isNatural();
    }

    /**
     * Takes in what is known of a group that is about to join this one. It must be called while that group still has
     * its tracks.
     */
    void absorb(Assessment other) {
        grown = true;
        judgedAt = Long.MIN_VALUE;
        if (group.isCounted()) {
            return;
        }
        // Both must have pooled the same frames, or some would be counted twice or never.
        long pooled = Math.max(pooledTo, other.pooledTo);
        poolBefore(pooled);
        other.poolBefore(pooled);
        if (past != null && other.past != null) {
            past.addAll(other.past);
        }
        if (other.verdict.isTransmitter() && !(verdict.isTransmitter() && verdict.sigmas() > other.verdict.sigmas())) {
            verdict = other.verdict;
            standsAlone = other.standsAlone;
        }
    }

    /**
     * Adds the frames before the given one to {@link #past}, so that they still count once they have left the history.
     */
    void poolBefore(long cell) {
        if (!group.tracks.isEmpty() && cell > pooledTo) {
            Evidence evidence = pooler.pool(group.tracks, pooledTo, cell - 1);
            if (past != null) {
                evidence.addAll(past);
            }
            past = evidence;
            pooledTo = cell;
        }
    }

    /**
     * Brings the verdict up to date, unless the event has been counted. A group that has been proved a transmitter
     * stays one.
     */
    Verdict judge() {
        long now = sky.history().newest();
        int channels = sky.channels().count;
        boolean fresh =
                judgedAt >= (verdict.isSafe() ? now - 1 : now) || (judgedAt > group.lastCell() + 1 && !group.isOpen());
        if (group.isCounted() || group.tracks.isEmpty() || fresh) {
            return verdict;
        }
        judgedAt = now;
        if (group.leader() instanceof StandingTrack standing && standing.isSteady()) {
            Verdict.Basis basis = standing.isWide() ? Verdict.Basis.BAND_SUMS : Verdict.Basis.SK;
            verdict = new Verdict(Verdict.Kind.COHERENT, basis, Math.max(standing.sigmas(), STANDING_SIGMAS));
            standsAlone = true;
            return verdict;
        }
        Evidence evidence = pooler.pool(group.tracks, pooledTo, now);
        if (past != null) {
            evidence.addAll(past);
        }
        Moments moments = group.moments();
        boolean rising = now - group.firstCell() < YOUNG_CELLS && group.lastCell() == now && group.isOpen();
        Judge.Outlook outlook = new Judge.Outlook(
                Ridge.isLine(moments),
                Ridge.fillsBand(moments, channels),
                Ridge.drifts(moments),
                rising,
                isBackgroundCalm());
        Verdict latest = Judge.judge(evidence, outlook);
        if (group.leader() instanceof StandingTrack) {
            // These pulses were there from the start, so the background beneath them is unknown, and without it their
            // class cannot be told.
            verdict = latest.isImpulses() ? latest : Verdict.IMPULSES;
        } else if (latest.kind() == Verdict.Kind.COHERENT || !verdict.isTransmitter()) {
            verdict = latest;
            firm = Judge.isPlainNoise(evidence)
                    || (latest.kind() == Verdict.Kind.GAUSSIAN && (outlook.fillsBand() || outlook.drifts()));
            standsAlone = latest.isTransmitter() && Judge.standsAlone(evidence, outlook);
        }
        return verdict;
    }

    private boolean isBackgroundCalm() {
        Track leader = group.leader();
        return leader.levelCells >= FEWEST_QUIET_CELLS && sky.background().restlessness(leader.firstChannel) < RESTLESS;
    }
}
