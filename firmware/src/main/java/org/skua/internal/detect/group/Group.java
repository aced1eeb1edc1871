package org.skua.internal.detect.group;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.Lists;
import org.skua.internal.detect.judge.Evidence;
import org.skua.internal.detect.judge.Judge;
import org.skua.internal.detect.judge.Verdict;
import org.skua.internal.detect.track.Moments;
import org.skua.internal.detect.track.StandingTrack;
import org.skua.internal.detect.track.Track;

/**
 * The tracks of one transient, and what they say of it. A track that has left the history is folded into sums of bounded
 * size, so a group may last for ever.
 */
public final class Group {
    /** A group that is still on may be the foot of a carrier that swells, until it has lasted this long. */
    private static final int YOUNG_CELLS = 8;

    /** A standing signal passed a threshold of the search, which is at least this far out. */
    private static final double STANDING_SIGMAS = 5;

    /** A background from fewer cells than this, or with a mean SK above that, may hold pulses of its own. */
    private static final int FEWEST_QUIET_CELLS = 3;

    private static final double RESTLESS = 1.5;

    final List<Track> tracks;
    final LightCurve curve;

    /** The count of the event; -1 until its class is settled. */
    long id = -1;

    boolean closed;

    /** The register looks at it again when this cell is the oldest. */
    long reviewAt = Long.MIN_VALUE;

    /** The group that took this one in, if any has. */
    private @Nullable Group absorber;

    /** What its tracks in the history say together. They are asked again only when they may have changed. */
    private @Nullable Track liveLeader;

    private long lastCell;
    private boolean open;
    private double highestLevel;

    private final Sky sky;
    private final Pooler pooler;
    private final Range range;

    /** Where the energy of the tracks that have left lies, as it is and as {@link Range} turns it. */
    private final Moments retiredMoments;

    private final Moments retiredTurned;
    private List<Area> retiredOutline = List.of();
    private long firstCell;
    private @Nullable Track retiredLeader;
    private boolean retiredUnfinished;

    /** The evidence of the frames before {@link #pooledTo}, which may have left the history. */
    private @Nullable Evidence past;

    private long pooledTo = Long.MIN_VALUE;
    private Verdict verdict = Verdict.NONE;
    private boolean standsAlone;
    private boolean firm;
    private boolean grown;

    /** The newest frame when it was last judged; the least long when a merger has made that verdict stale. */
    private long judgedAt = Long.MIN_VALUE;

    Group(List<Track> tracks, Sky sky, Pooler pooler) {
        this.tracks = tracks;
        this.sky = sky;
        this.pooler = pooler;
        curve = new LightCurve(sky);
        range = new Range(sky.channels());
        firstCell = Long.MAX_VALUE;
        for (Track track : tracks) {
            firstCell = Math.min(firstCell, track.firstCell);
            range.add(track);
        }
        retiredMoments = new Moments(firstCell);
        retiredTurned = new Moments(firstCell);
    }

    /** Its tracks that are still in the history, or have only just left: the list itself, not to be changed. */
    public List<Track> tracks() {
        return tracks;
    }

    /** The latest verdict, which is final once the event has been counted. */
    public Verdict verdict() {
        return verdict;
    }

    boolean isCounted() {
        return id >= 0;
    }

    /** Whether it is a transmitter on the evidence of its own channels alone. */
    boolean standsAlone() {
        return standsAlone;
    }

    /**
     * Whether it is noise that stands on its own, even if it has no class yet. A burst that fills no cell and stays in place could be a part of a
     * transmitter: two hops of unlike strength look like noise, and so does a slice of a packet.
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

    public long firstCell() {
        return firstCell;
    }

    /** The channels from its lowest to its highest. */
    int width() {
        return range.width();
    }

    /** Whether another group lies within its range of channels. */
    boolean spans(Group other) {
        return range.holds(other.range);
    }

    /** This group, or the one that holds its tracks now. */
    Group current() {
        Group group = this;
        while (group.absorber != null) {
            group = group.absorber;
        }
        absorber = group == this ? null : group;
        return group;
    }

    /** Takes note that the tracker has taken a frame, which changes only those tracks that were open. */
    void tracksMoved() {
        liveLeader = open ? null : liveLeader;
    }

    /** Takes note that its tracks have changed. */
    void tracksChanged() {
        liveLeader = null;
    }

    /** The strongest of its tracks in the history, of which there must be one. */
    Track liveLeader() {
        Track leader = liveLeader;
        if (leader == null) {
            leader = Pieces.leader(tracks);
            liveLeader = leader;
            lastCell = retiredLastCell();
            open = false;
            for (Track track : tracks) {
                lastCell = Math.max(lastCell, track.lastCell());
                open |= track.isOpen();
                highestLevel = Math.max(highestLevel, track.level());
            }
        }
        return leader;
    }

    /** The highest level that any of its tracks has had. */
    double highestLevel() {
        liveLeader();
        return highestLevel;
    }

    private long retiredLastCell() {
        return retiredOutline.isEmpty()
                ? firstCell
                : retiredOutline.get(retiredOutline.size() - 1).lastCell();
    }

    long lastCell() {
        if (tracks.isEmpty()) {
            return retiredLastCell();
        }
        liveLeader();
        return lastCell;
    }

    boolean isOpen() {
        if (!tracks.isEmpty()) {
            liveLeader();
        }
        return open && !tracks.isEmpty();
    }

    /** Whether its signal had not ended when it was last seen. */
    boolean isUnfinished() {
        long last = lastCell();
        for (Track track : tracks) {
            if (track.isUnfinished() && (track.isOpen() || track.lastCell() == last)) {
                return true;
            }
        }
        return tracks.isEmpty() && retiredUnfinished;
    }

    /** The strongest of its tracks, those that have left included. */
    Track leader() {
        if (retiredLeader == null) {
            return liveLeader();
        }
        return !tracks.isEmpty() && Pieces.outshines(liveLeader(), retiredLeader) ? liveLeader() : retiredLeader;
    }

    Moments moments() {
        Moments sum = new Moments(firstCell);
        boolean turned = range.isOnSeam();
        sum.addAll(turned ? retiredTurned : retiredMoments, 0);
        for (Track track : tracks) {
            if (turned || !range.mixesEnds(track)) {
                track.addTo(sum, turned ? Range.turn(track, sky.channels()) : 0);
            }
        }
        return sum;
    }

    List<Area> outline() {
        List<Area> areas = new ArrayList<>(retiredOutline);
        for (Track track : tracks) {
            areas.add(track.area());
        }
        return Outline.of(areas);
    }

    /** Takes in all of another group, which must not have been counted. */
    void absorb(Group other) {
        if (!isCounted()) {
            // Both must have pooled the same frames, or some would be counted twice or never.
            long pooled = Math.max(pooledTo, other.pooledTo);
            poolBefore(pooled);
            other.poolBefore(pooled);
        }
        liveLeader = Pieces.outshines(other.liveLeader(), liveLeader()) ? other.liveLeader() : liveLeader();
        lastCell = Math.max(lastCell, other.lastCell);
        open |= other.open;
        highestLevel = Math.max(highestLevel, other.highestLevel);
        other.absorber = this;
        grown = true;
        tracks.addAll(other.tracks);
        other.tracks.clear();
        firstCell = Math.min(firstCell, other.firstCell);
        range.addAll(other.range);
        retiredMoments.addAll(other.retiredMoments, 0);
        retiredTurned.addAll(other.retiredTurned, 0);
        if (!other.retiredOutline.isEmpty()) {
            List<Area> areas = new ArrayList<>(retiredOutline);
            areas.addAll(other.retiredOutline);
            retiredOutline = Outline.of(areas);
        }
        if (other.retiredLeader != null) {
            keepIfLeader(other.retiredLeader);
        }
        if (past == null) {
            past = other.past;
        } else if (other.past != null) {
            past.addAll(other.past);
        }
        reviewAt = Long.MIN_VALUE;
        judgedAt = Long.MIN_VALUE;
        if (!isCounted()
                && other.verdict.isTransmitter()
                && !(verdict.isTransmitter() && verdict.sigmas() > other.verdict.sigmas())) {
            verdict = other.verdict;
            standsAlone = other.standsAlone;
        }
    }

    /** Folds in the tracks that ended before a cell, and gives them to a list. */
    void retireBefore(long cell, List<Track> retired) {
        int before = retired.size();
        for (int i = 0; i < tracks.size(); i++) {
            if (!tracks.get(i).isOpen() && tracks.get(i).lastCell() < cell) {
                retired.add(tracks.get(i));
            }
        }
        if (retired.size() == before) {
            return;
        }
        List<Area> areas = new ArrayList<>(retiredOutline);
        long last = lastCell();
        retiredUnfinished &= last == retiredLastCell();
        for (Track track : retired.subList(before, retired.size())) {
            areas.add(track.area());
            if (!range.mixesEnds(track)) {
                track.addTo(retiredMoments, 0);
            }
            track.addTo(retiredTurned, Range.turn(track, sky.channels()));
            keepIfLeader(track);
            retiredUnfinished |= track.isUnfinished() && track.lastCell() == last;
        }
        retiredOutline = Outline.of(areas);
        tracksChanged();
        Lists.keep(tracks, track -> track.isOpen() || track.lastCell() >= cell);
    }

    private void keepIfLeader(Track track) {
        retiredLeader = retiredLeader == null || Pieces.outshines(track, retiredLeader) ? track : retiredLeader;
    }

    private boolean isBackgroundCalm() {
        Track leader = leader();
        return leader.levelCells >= FEWEST_QUIET_CELLS && sky.background().restlessness(leader.firstChannel) < RESTLESS;
    }

    /** Pools the frames before a cell for good, so that they still count once they have left the history. */
    void poolBefore(long cell) {
        if (!tracks.isEmpty() && cell > pooledTo) {
            Evidence evidence = pooler.pool(tracks, pooledTo, cell - 1);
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
        boolean fresh = judgedAt >= (verdict.isSafe() ? now - 1 : now) || (judgedAt > lastCell() + 1 && !isOpen());
        if (isCounted() || tracks.isEmpty() || fresh) {
            return verdict;
        }
        judgedAt = now;
        if (leader() instanceof StandingTrack standing && standing.isSteady()) {
            Verdict.Basis basis = standing.isWide() ? Verdict.Basis.BAND_SUMS : Verdict.Basis.SK;
            verdict = new Verdict(Verdict.Kind.COHERENT, basis, Math.max(standing.sigmas(), STANDING_SIGMAS));
            standsAlone = true;
            return verdict;
        }
        Evidence evidence = pooler.pool(tracks, pooledTo, now);
        if (past != null) {
            evidence.addAll(past);
        }
        Moments moments = moments();
        boolean rising = now - firstCell < YOUNG_CELLS && lastCell() == now && isOpen();
        Judge.Outlook outlook = new Judge.Outlook(
                Ridge.isLine(moments),
                Ridge.fillsBand(moments, channels),
                Ridge.drifts(moments),
                rising,
                isBackgroundCalm());
        Verdict latest = Judge.judge(evidence, outlook);
        if (leader() instanceof StandingTrack) {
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
}
