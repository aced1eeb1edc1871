package org.skua.internal.detect.group;

import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.judge.Evidence;
import org.skua.internal.detect.judge.Judge;
import org.skua.internal.detect.judge.Verdict;
import org.skua.internal.detect.track.Moments;
import org.skua.internal.detect.track.StandingTrack;
import org.skua.internal.detect.track.Track;

/** What is known of one group's class: the evidence so far, and the judge's latest word on it. */
final class Assessment {
    /** A group that is still on may be the foot of a carrier that swells, until it has lasted this long. */
    private static final int YOUNG_CELLS = 8;

    /** A standing signal passed a threshold of the search, which is at least this far out. */
    private static final double STANDING_SIGMAS = 5;

    /** A background from fewer cells than this, or with a mean SK above that, may hold pulses of its own. */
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
    private boolean firm;
    private boolean grown;

    /** The newest frame when it was last judged; the least long when a merger has made that verdict stale. */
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
     * Whether it is noise that stands on its own, even if it has no class yet. A burst that fills no cell and stays in
     * place could be a part of a transmitter: two hops of unlike strength look like noise, and so does a slice of a
     * packet.
     */
    boolean isNatural() {
        return firm && verdict.kind() != Verdict.Kind.COHERENT && !verdict.isSuspect();
    }

    /** Whether it is a natural burst that has taken in other groups, and so is more than a piece. */
    boolean hasGrown() {
        return grown && isNatural();
    }

    /** Whether it could still be one more burst of a transmitter. */
    boolean isInDoubt() {
        return verdict.kind() != Verdict.Kind.COHERENT && !isNatural();
    }

    /** Takes in what is known of a group that is about to join this one, while that still has its tracks. */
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

    /** Pools the frames before a cell for good, so that they still count once they have left the history. */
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

    /** Brings its verdict up to date, unless it has been counted. Once it has proved a transmitter, it stays one. */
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
            // The level beneath pulses that were always there is not known, and nor is their class.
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
