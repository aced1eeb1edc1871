package org.skua.internal.detect.group;

import java.util.ArrayList;
import java.util.List;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Lags;
import org.skua.internal.detect.judge.Judge;
import org.skua.internal.detect.judge.Trace;
import org.skua.internal.detect.judge.Verdict;
import org.skua.internal.detect.track.PowerTrack;
import org.skua.internal.detect.track.StandingTrack;
import org.skua.internal.detect.track.Track;
import org.skua.internal.detect.track.Tracker;

/**
 * The register of events. It keeps the groups, and decides by the fixed or the evolving design when each is counted and
 * when it closes. To count a group is to report it as an event with its final class, and to close it is to report its
 * final measurements.
 */
public final class EventRegister {
    /**
     * A group is reviewed once in this many cells. In the evolving design it is also looked at in every frame until it
     * is {@link #YOUNG_CELLS} old.
     */
    private static final int REVIEW_CELLS = 8;

    private static final int YOUNG_CELLS = 24;

    /**
     * Where half the band rose together, the power becomes the new background after the longest burst divided by this.
     */
    private static final int WIDE_STEP_DIVISOR = 3;

    private final Sky sky;
    private final History history;
    private final Channels channels;
    private final Tracker tracker;
    private final Pooler pooler;
    private final Grouper grouper;
    private final Finding.Listener listener;
    private long nextId;
    private boolean measuring = true;

    public EventRegister(History history, Background background, Tracker tracker, Finding.Listener listener) {
        this.history = history;
        this.tracker = tracker;
        this.listener = listener;
        channels = history.channels();
        sky = new Sky(history, background, tracker.tracks());
        pooler = new Pooler(sky);
        grouper = new Grouper(sky, pooler);
    }

    /** An event is measured only if this is on from its start until it is reported. */
    public void setMeasuring(boolean on) {
        measuring = on;
    }

    /** The groups that have tracks in the history. This is the list itself, so do not change it. */
    public List<Group> groups() {
        return grouper.groups();
    }

    /**
     * Takes in the tracker's new tracks, and groups those that are due. The evolving design counts them as soon as it
     * can.
     *
     * @param ended no more frames will come
     */
    public void advance(boolean ended) {
        tracker.handOver(grouper.waiting());
        grouper.advance(ended);
        for (int i = 0; channels.setup.evolving() && i < groups().size(); i++) {
            Group group = groups().get(i);
            long age = history.newest() - group.firstCell();
            if (!group.closed && (age < YOUNG_CELLS || age % REVIEW_CELLS == 0)) {
                evolve(group);
            }
        }
    }

    private void evolve(Group group) {
        if (!group.isCounted() && !group.assessment.judge().isSafe()) {
            return;
        }
        group.curve.update(group.tracks, measuring);
        if (!group.isCounted()) {
            count(group);
        }
        Finding finding = Findings.of(group, channels, measuring);
        double accuracy = channels.setup.evolvingAccuracy();
        if (accuracy >= 1
                || finding.extent().snrSigma() <= accuracy * finding.extent().snr()) {
            group.closed = true;
            listener.closed(finding);
        }
    }

    /** Settles what must be known before the oldest frame is flagged, and closes the events that have left. */
    public void reviewOldest() {
        long oldest = history.oldest();
        for (int i = 0; i < groups().size(); i++) {
            Group group = groups().get(i);
            if (group.firstCell() <= oldest + Trace.GUARD_CELLS && group.reviewAt <= oldest) {
                review(group, oldest);
            }
            // The cell after a track is flagged with it, so the track stays until that one has left too.
            if (group.firstCell() < oldest && (oldest % REVIEW_CELLS == 0 || group.lastCell() < oldest - 1)) {
                retire(group, oldest - 1);
            }
        }
        grouper.dropEmptyGroups();
    }

    /** Closes every event that is left, once the last frame has gone. */
    public void finish() {
        groups().forEach(group -> retire(group, Long.MAX_VALUE));
        groups().clear();
    }

    private void review(Group group, long oldest) {
        if (!group.closed) {
            group.curve.update(group.tracks, measuring);
        }
        long cellsToGo = group.firstCell() - oldest;
        group.reviewAt = oldest + (cellsToGo > 1 ? cellsToGo - 1 : cellsToGo == 1 ? 1 : REVIEW_CELLS);
        if (cellsToGo == 1) {
            // The cell just before a transmitter is flagged with it, so the verdict is needed one frame early.
            group.assessment.judge();
        }
        if (cellsToGo > 0) {
            return;
        }
        if (!group.isCounted()) {
            Verdict verdict = group.assessment.judge();
            // If the group ended this long ago, every track that could still join it has already been grouped.
            boolean complete =
                    !group.isOpen() && group.lastCell() + Contacts.PAUSE_CELLS < history.newest() - Lags.GROUPING;
            // An event that goes on must not wait for ever for a verdict.
            boolean lasting = history.newest() - group.firstCell() + REVIEW_CELLS > channels.setup.longestBurstCells();
            if (verdict.isSafe() || complete || lasting || group.leader() instanceof StandingTrack) {
                count(group);
            } else {
                group.assessment.poolBefore(oldest + REVIEW_CELLS + 1);
            }
        }
        makeBackgroundIfLasting(group);
    }

    /**
     * Makes power that outlasts the longest burst the new background. Interference is exempt, and stays flagged for as
     * long as the cells in the history show any sign of it.
     */
    private void makeBackgroundIfLasting(Group group) {
        long age = 0;
        int width = 0;
        for (int i = 0; i < group.tracks.size(); i++) {
            if (group.tracks.get(i) instanceof PowerTrack track && track.isOpen()) {
                age = Math.max(age, history.newest() - track.firstCell);
                width += track.width();
            }
        }
        int longest = channels.setup.longestBurstCells();
        boolean wideStep = 2 * width >= channels.count && channels.count > 2 && age >= longest / WIDE_STEP_DIVISOR;
        // The group's tracks are ended at the last review before their time is up.
        if (!wideStep && age + REVIEW_CELLS <= longest) {
            return;
        }
        boolean interference = group.verdict().isInterference();
        if (interference && Judge.mayBeInterference(pooler.pool(group.tracks, history.oldest(), history.newest()))) {
            return;
        }
        List<Track> tracks = new ArrayList<>(group.tracks);
        if (wideStep && !interference) {
            // In some channels the track will have broken and started again. Those new tracks are too young to have
            // been grouped, but they belong to the same step.
            tracks.addAll(grouper.waiting());
        }
        for (Track track : tracks) {
            boolean lasting = wideStep || history.newest() - track.firstCell >= longest / 2;
            if (track instanceof PowerTrack && track.isOpen() && lasting) {
                if (interference) {
                    tracker.abandon(track);
                } else {
                    tracker.adopt(track);
                }
            }
        }
        group.tracksChanged();
    }

    private void retire(Group group, long before) {
        grouper.retire(group, before);
        if (group.tracks.isEmpty() && !group.closed) {
            if (!group.isCounted()) {
                count(group);
            }
            group.closed = true;
            listener.closed(Findings.of(group, channels, measuring));
        }
    }

    private void count(Group group) {
        group.id = nextId++;
        listener.counted(Findings.of(group, channels, measuring));
    }
}
