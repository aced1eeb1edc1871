package org.skua.detect;

import java.util.ArrayList;
import java.util.List;

/** Decides when a group is counted as an event and when that event closes, by the design chosen, and says so. */
final class Register {
    /** A group that has no verdict yet is judged again after so many cells, except while it is young and evolving. */
    private static final int REVIEW_CELLS = 8;

    private static final int YOUNG_CELLS = 24;

    private final Sky sky;
    private final Grouper grouper;
    private final DetectorListener listener;
    private final boolean evolving;

    /** Groups that wait for their verdict, or for the accuracy at which an evolving accumulation closes. */
    private final List<Group> waiting = new ArrayList<>();

    private long nextId;

    Register(Sky sky, Tracks tracks, DetectorListener listener) {
        this.sky = sky;
        this.listener = listener;
        grouper = new Grouper(sky, tracks);
        evolving = sky.config().design() == DetectorConfig.Design.EVOLVING;
    }

    /** The evolving design does not wait for an onset to reach the end of the history. */
    void watch(List<Track> open) {
        for (int i = 0; evolving && i < open.size(); i++) {
            if (open.get(i) instanceof Emission emission
                    && emission.group == null
                    && isDue(emission.first)
                    && emission.verdict().isSafe()) {
                enter(emission);
            }
        }
    }

    /** Makes sure that an emission has a group, and that the group has been judged on it. */
    Group enter(Emission emission) {
        if (emission.group != null) {
            return emission.group;
        }
        Group group = grouper.gather(emission);
        if (!group.listed && !isDone(group)) {
            review(group);
            group.listed = !isDone(group);
            if (group.listed) {
                waiting.add(group);
            }
        }
        return group;
    }

    /** Looks again at the groups that wait. */
    void reviewWaiting() {
        int kept = 0;
        for (int i = 0; i < waiting.size(); i++) {
            Group group = waiting.get(i);
            if (!isDone(group) && isDue(group.firstCell())) {
                review(group);
            }
            if (!isDone(group)) {
                waiting.set(kept++, group);
            }
        }
        while (waiting.size() > kept) {
            waiting.remove(waiting.size() - 1);
        }
    }

    private boolean isDue(long firstCell) {
        long age = sky.history().newest() - firstCell;
        return age % REVIEW_CELLS == 0 || (evolving && age < YOUNG_CELLS);
    }

    private boolean isDone(Group group) {
        return evolving ? group.closed : group.isCounted();
    }

    private void review(Group group) {
        group.refresh();
        if (!group.isCounted()) {
            Verdict verdict = group.judge();
            Emission peak = group.peak();
            boolean noMoreToLearn = peak instanceof Standing || peak.unfinished || group.hasEnded();
            if (!verdict.isSafe() && !noMoreToLearn) {
                return;
            }
            count(group, verdict);
        }
        if (evolving) {
            Event event = group.toEvent();
            double accuracy = sky.config().evolvingAccuracy();
            if (accuracy >= 1 || event.snrSigma() <= accuracy * event.snr()) {
                close(group, event);
            }
        }
    }

    /** Takes note that an emission has left the history. Its event closes with the last of them. */
    void retire(Group group, Emission emission) {
        group.retire(emission);
        if (group.hasLeftHistory() && !group.closed) {
            if (!group.isCounted()) {
                count(group, group.judge());
            }
            close(group, group.toEvent());
        }
    }

    private void count(Group group, Verdict verdict) {
        group.count(nextId++, verdict);
        listener.counted(group.toEvent());
    }

    private void close(Group group, Event event) {
        group.closed = true;
        listener.closed(event);
    }
}
