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

/**
 * Merges groups that are in contact and belong to one transient. {@link Kinship} has the rules, and this class applies
 * them in the right order.
 */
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

    /**
     * The key by which a repeated question is recognised. Two groups can have hundreds of contacts, but the answers of
     * {@link Kinship} depend only on these facts about each.
     */
    private record Pair(Group a, Group b, boolean adjoin, boolean together, boolean narrow) {}

    private final History history;
    private final Kinship kinship;

    /**
     * The links to try again later, because one of their groups may yet prove to be a transmitter that explains the
     * other.
     */
    private final List<Link> unsettled = new ArrayList<>();

    /**
     * The {@linkplain Kinship#isBrief brief} groups that have not yet been counted. Each may be a stray hop of a
     * frequency hopper.
     */
    private final List<Group> brief = new ArrayList<>();

    /** The groups that are impulses or wide pulses. */
    private final List<Group> pulses = new ArrayList<>();

    private boolean merged;

    Joiner(Sky sky) {
        history = sky.history();
        kinship = new Kinship(sky);
    }

    /** Whether any groups were merged since the last call. Each merger leaves a group empty. */
    boolean hasMerged() {
        boolean answer = merged;
        merged = false;
        return answer;
    }

    /**
     * Merges new groups along their links. A piece that nearby interference could have caused is held back while the
     * others join groups of their own kind. It then goes to a natural burst that it touches, and only if there is none,
     * to the interference. In this order the skirts of a transmitter never add up to a false burst, and a real burst
     * does not lose the part that passes close to a transmitter.
     */
    void join(List<Link> links) {
        judge(links);
        ask(links, kinship::startAndEndTogether);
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
     * Whether a natural burst may claim a piece. It may not claim a held-back piece that lasts far longer than the
     * burst does in one channel, since that is the skirt of a transmitter which the burst crossed.
     */
    private static boolean rescues(Group burst, Group piece, Set<Group> waiting) {
        return burst.assessment.isNatural()
                && !waiting.contains(burst)
                && !(waiting.contains(piece)
                        && 2 * piece.liveLeader().length()
                                > 3 * burst.liveLeader().length() + 2);
    }

    /**
     * Tries again to merge the groups that are still in doubt. These include the stray hops of a frequency hopper,
     * which need not touch it.
     */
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
     * Joins a new group to another part of the same pulse anywhere in the band, and notes it if it could be a stray
     * hop. This applies only where the channels come from one FFT. Only there must a short signal be wide, and only
     * there can a transmitter move from channel to channel.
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

    private void joinFirst(Group group, List<Group> all, BiPredicate<Group, Group> belongs) {
        for (Group other : all) {
            if (!other.tracks.isEmpty() && canMerge(group, other) && belongs.test(group, other)) {
                merge(group, other);
                return;
            }
        }
    }

    /**
     * A cheap first test for impulses, which take SK above its upper threshold. It saves judging most groups
     * early.
     */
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
        } while (ask(links, kinship::startAndEndTogether)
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

    /**
     * Merges the two groups of each link for which the answer is yes, and says whether any were merged. It cannot work
     * from a list made by {@link #distinct}, because each merger changes which of the later links are still open.
     */
    private boolean ask(List<Link> links, Question question) {
        boolean joined = false;
        Set<Pair> asked = new HashSet<>();
        for (Link link : links) {
            if (isNewQuestion(link, asked) && question.joins(link.contact, link.a(), link.b())) {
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
            if (isNewQuestion(link, seen)) {
                distinct.add(link);
            }
        }
        return distinct;
    }

    /** Whether a link's question is still open and is not among those already seen, to which it is then added. */
    private boolean isNewQuestion(Link link, Set<Pair> seen) {
        return isOpenQuestion(link) && seen.add(pair(link));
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

    /** Two groups that have both been counted cannot merge, since an event cannot be taken back once it is reported. */
    private static boolean canMerge(Group a, Group b) {
        return a != b && !(a.isCounted() && b.isCounted());
    }

    private void merge(Group a, Group b) {
        merged = true;
        if (a.isCounted() || (!b.isCounted() && outweighs(a, b))) {
            a.absorb(b);
        } else {
            b.absorb(a);
        }
    }

    /**
     * Whether {@code a} should be the group that survives a merger. A group whose light curve has begun is preferred,
     * because the curve may hold frames that have left the history. Next comes interference, because the survivor's
     * verdict stands until it is judged again.
     */
    private static boolean outweighs(Group a, Group b) {
        if (a.curve.hasBegun() != b.curve.hasBegun()) {
            return a.curve.hasBegun();
        }
        return a.verdict().isInterference() != b.verdict().isInterference()
                ? a.verdict().isInterference()
                : a.tracks.size() >= b.tracks.size();
    }
}
