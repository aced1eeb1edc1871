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
 * The tracks of one transient, and the shape that they make. A track that has left the history is folded into sums of
 * bounded size, so a group may last for ever.
 */
public final class Group {
    final List<Track> tracks;
    final Assessment assessment;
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
    private final Range range;

    /** Where the energy of the tracks that have left lies, as it is and as {@link Range} turns it. */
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

    /** Its tracks that are still in the history, or have only just left: the list itself, not to be changed. */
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
}
