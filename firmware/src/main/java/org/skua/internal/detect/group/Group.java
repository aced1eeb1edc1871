package org.skua.internal.detect.group;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.Lists;
import org.skua.internal.detect.judge.Verdict;
import org.skua.internal.detect.track.Moments;
import org.skua.internal.detect.track.Track;

/**
 * The tracks of one transient, and the shape that they make. The strongest of them is called the leader. A track is
 * "live" while it is in the history. After that it is "retired": it is folded into sums of fixed size, so a group can
 * last indefinitely in bounded memory.
 */
public final class Group {
    final List<Track> tracks;
    final Assessment assessment;
    final LightCurve curve;

    /** The event's id, which it gets when it is counted. It is -1 until then. */
    long id = -1;

    boolean closed;

    /** The {@link EventRegister} next reviews the group when this frame is the oldest in the history. */
    long reviewAt = Long.MIN_VALUE;

    /** The group that took this one in, if any has. */
    private @Nullable Group absorber;

    /**
     * The strongest live track. This field and the next three cache what the live tracks say together. They are worked
     * out again only when this one is null, which marks that the tracks may have changed.
     */
    private @Nullable Track liveLeader;

    private long lastCell;
    private boolean open;
    private double highestLevel;

    private final Sky sky;
    private final Range range;

    /**
     * The moments of the retired tracks: once with their channels as they are, and once with the lower half of an I/Q
     * band moved above the upper, as {@link Range} explains.
     */
    private final Moments retiredMoments;

    private final Moments retiredTurned;
    private List<Area> retiredOutline = List.of();
    private long firstCell;
    private @Nullable Track retiredLeader;
    private boolean retiredUnfinished;

    Group(List<Track> tracks, Sky sky, Pooler pooler) {
        this.tracks = tracks;
        this.sky = sky;
        assessment = new Assessment(this, sky, pooler);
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

    /**
     * The tracks that are still in the history, or have only just left it. This is the list itself, so do not change
     * it.
     */
    public List<Track> tracks() {
        return tracks;
    }

    /** The latest verdict, which is final once the event has been counted. */
    public Verdict verdict() {
        return assessment.verdict();
    }

    boolean isCounted() {
        return id >= 0;
    }

    public long firstCell() {
        return firstCell;
    }

    /** The number of channels from its lowest to its highest. */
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

    /**
     * Notes that the tracker has followed another frame. That changes only open tracks, so a group without any keeps
     * its cache.
     */
    void tracksMoved() {
        liveLeader = open ? null : liveLeader;
    }

    /** Drops the cache, because the tracks have changed. */
    void tracksChanged() {
        liveLeader = null;
    }

    /** The strongest live track, of which there must be at least one. Calling this also refreshes the cache. */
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

    /** The highest mean excess that any of its tracks has had. */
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

    /** The strongest of all its tracks, live or retired. */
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
        assessment.absorb(other.assessment);
        liveLeader = Pieces.outshines(other.liveLeader(), liveLeader()) ? other.liveLeader() : liveLeader();
        lastCell = Math.max(lastCell, other.lastCell);
        open |= other.open;
        highestLevel = Math.max(highestLevel, other.highestLevel);
        other.absorber = this;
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
        reviewAt = Long.MIN_VALUE;
    }

    /** Retires the tracks that ended before the given cell, and adds them to {@code retired}. */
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
}
