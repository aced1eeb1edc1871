package org.skua.internal.detect.group;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Lists;
import org.skua.internal.detect.group.Contacts.Contact;
import org.skua.internal.detect.track.Track;

/** Joins groups that are in contact, by putting the questions of {@link Kinship} to them in the right order. */
final class Joiner {
    /** A contact between the tracks of two groups, either of which may since have been taken into another. */
    record Link(Contact contact, Group first, Group second) {
        Group a() {
            return first.current();
        }

        Group b() {
            return second.current();
        }
    }

    private interface Question {
        boolean joins(Contact contact, Group a, Group b);
    }

    /** Two groups can have hundreds of contacts, but the answers depend only on this much of each. */
    private record Pair(Group a, Group b, boolean adjoin, boolean together, boolean narrow) {}

    private final History history;
    private final Kinship kinship;

    /** Links that are asked about again, since a neighbour may yet prove to be a transmitter. */
    private final List<Link> unsettled = new ArrayList<>();

    /** The brief groups that have yet to be counted. */
    private final List<Group> brief = new ArrayList<>();

    /** The groups that are impulses or wide pulses. */
    private final List<Group> pulses = new ArrayList<>();

    Joiner(Sky sky) {
        history = sky.history();
        kinship = new Kinship(sky);
    }

    /**
     * Settles the links of new groups. A piece that interference could explain waits while the others join their like.
     * It then goes to a natural burst that it touches, and only failing that to the interference. So the skirts of a
     * transmitter never add up to a burst, and a burst does not lose the part that passes by a transmitter.
     */
    void join(List<Link> links) {
        judge(links);
        ask(links, kinship::keepTime);
        Set<Group> waiting = new HashSet<>();
        for (Link link : distinct(links)) {
            boolean first = link.a().verdict().isInterference();
            if (first != link.b().verdict().isInterference()
                    && kinship.oneExplainsTheOther(link.contact, link.a(), link.b())) {
                waiting.add(first ? link.b() : link.a());
            }
        }
        ask(links, (contact, a, b) -> !waiting.contains(a) && !waiting.contains(b) && kinship.areAlike(contact, a, b));
        do {
            judge(links);
            waiting.removeIf(group -> group.assessment.hasGrown());
        } while (ask(
                links,
                (contact, a, b) ->
                        (rescues(a, b, waiting) || rescues(b, a, waiting)) && kinship.areAlike(contact, a, b)));
        explain(links);
        distinct(links).stream().filter(Joiner::isUnsettled).forEach(unsettled::add);
    }

    /**
     * A piece that lasts far longer than the burst does in one channel is no part of it, but a skirt that it crossed.
     */
    private static boolean rescues(Group burst, Group piece, Set<Group> waiting) {
        return burst.assessment.isNatural()
                && !waiting.contains(burst)
                && !(waiting.contains(piece)
                        && 2 * piece.liveLeader().length()
                                > 3 * burst.liveLeader().length() + 2);
    }

    /** Asks again about the groups that are still in doubt, among which are the stray hops of any transmitter. */
    void retry(List<Group> all) {
        if (!unsettled.isEmpty()) {
            Lists.keep(unsettled, link -> isUnsettled(link) && link.contact.a().lastCell() >= history.oldest());
            explain(unsettled);
        }
        Lists.keep(brief, group -> !group.tracks.isEmpty() && !group.isCounted());
        Lists.keep(pulses, group -> !group.tracks.isEmpty());
        if (brief.isEmpty()) {
            return;
        }
        List<Group> hoppers = all.stream()
                .filter(group -> group.verdict().isTransmitter() && group.width() >= Kinship.WIDE_CHANNELS)
                .toList();
        for (Group group : brief) {
            if (!hoppers.isEmpty()
                    && !group.tracks.isEmpty()
                    && !group.assessment.judge().isImpulses()
                    && group.assessment.isInDoubt()) {
                joinFirst(group, hoppers, kinship::isHopOf);
            }
        }
    }

    /**
     * Joins a new group to one that it need not touch. That takes the channels of one FFT: only there does a short
     * signal have to be wide, and a transmitter move between channels.
     */
    void joinAcrossBand(Group group) {
        if (group.tracks.isEmpty() || !history.channels().setup.leakyChannels()) {
            return;
        }
        if (Kinship.isWidePulse(group) || mayBeImpulses(group.liveLeader())) {
            if (group.assessment.judge().isImpulses() || Kinship.isWidePulse(group)) {
                joinFirst(group, pulses, Kinship::areOnePulse);
                pulses.add(group);
            }
        }
        if (!group.tracks.isEmpty() && Kinship.isBrief(group)) {
            brief.add(group);
        }
    }

    private static void joinFirst(Group group, List<Group> all, BiPredicate<Group, Group> belongs) {
        for (Group other : all) {
            if (!other.tracks.isEmpty() && canMerge(group, other) && belongs.test(group, other)) {
                merge(group, other);
                return;
            }
        }
    }

    /** Impulses take SK past its threshold. Asking that first spares most groups an early verdict. */
    private boolean mayBeImpulses(Track track) {
        for (long cell = Math.max(track.firstCell, history.oldest()); cell <= track.lastCell(); cell++) {
            if (history.sk(track.firstChannel, cell)
                    > history.channels().usualLaw.thresholds.upper()) {
                return true;
            }
        }
        return track.width() > 1;
    }

    private static boolean isUnsettled(Link link) {
        Group a = link.a();
        Group b = link.b();
        return !a.tracks.isEmpty()
                && !b.tracks.isEmpty()
                && a != b
                && ((!a.isCounted() && a.assessment.isInDoubt()) || (!b.isCounted() && b.assessment.isInDoubt()));
    }

    private void explain(List<Link> links) {
        do {
            judge(links);
        } while (ask(links, kinship::keepTime)
                || ask(links, kinship::oneExplainsTheOther)
                || ask(links, kinship::areAlike));
    }

    private void judge(List<Link> links) {
        for (Link link : links) {
            if (isOpenQuestion(link)) {
                link.a().assessment.judge();
                link.b().assessment.judge();
            }
        }
    }

    /** Joins the groups of each link for which the answer is yes, and says whether any were. */
    private boolean ask(List<Link> links, Question question) {
        boolean joined = false;
        Set<Pair> asked = new HashSet<>();
        for (Link link : links) {
            if (isOpenQuestion(link) && asked.add(pair(link)) && question.joins(link.contact, link.a(), link.b())) {
                merge(link.a(), link.b());
                joined = true;
            }
        }
        Lists.keep(links, link -> link.a() != link.b());
        return joined;
    }

    /** One link for each question that is still open. */
    private List<Link> distinct(List<Link> links) {
        Set<Pair> seen = new HashSet<>();
        List<Link> distinct = new ArrayList<>();
        for (Link link : links) {
            if (isOpenQuestion(link) && seen.add(pair(link))) {
                distinct.add(link);
            }
        }
        return distinct;
    }

    private boolean isOpenQuestion(Link link) {
        return canMerge(link.a(), link.b()) && kinship.mayMatter(link.contact, link.a(), link.b());
    }

    private Pair pair(Link link) {
        return new Pair(
                link.a(),
                link.b(),
                kinship.adjoin(link.contact, link.a(), link.b()),
                link.contact.darkCells() == 0,
                link.contact.a().width() + link.contact.b().width() < Kinship.WIDE_CHANNELS);
    }

    /** An event that has been counted cannot be taken back. */
    private static boolean canMerge(Group a, Group b) {
        return a != b && !(a.isCounted() && b.isCounted());
    }

    private static void merge(Group a, Group b) {
        if (a.isCounted() || (!b.isCounted() && outweighs(a, b))) {
            a.absorb(b);
        } else {
            b.absorb(a);
        }
    }

    /** The survivor's light curve may hold frames that have left, and its verdict stands until the next judging. */
    private static boolean outweighs(Group a, Group b) {
        if (a.curve.hasBegun() != b.curve.hasBegun()) {
            return a.curve.hasBegun();
        }
        return a.verdict().isInterference() != b.verdict().isInterference()
                ? a.verdict().isInterference()
                : a.tracks.size() >= b.tracks.size();
    }
}
