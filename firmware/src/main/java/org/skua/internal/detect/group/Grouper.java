package org.skua.internal.detect.group;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.skua.internal.detect.cells.Lags;
import org.skua.internal.detect.cells.Lists;
import org.skua.internal.detect.group.Contacts.Contact;
import org.skua.internal.detect.track.Track;

/**
 * Gives each track its group once it is old enough. All the tracks that touch it are taken together, cut into {@link
 * Pieces}, and joined with each other and with older groups as {@link Kinship} says.
 */
final class Grouper {
    private interface Question {
        boolean joins(Contact contact, Group a, Group b);
    }

    private record Link(Contact contact, Group a, Group b) {}

    private record Pair(Group a, Group b, boolean adjoin, boolean together) {}

    /** A younger track is left for later, since the wide search has not yet been over the cells beside it. */
    private static final int MATURE_CELLS = Lags.WIDE_SEARCH + 4;

    private static final int RETRY_CELLS = 8;

    private final Sky sky;
    private final Contacts contacts;
    private final Pieces pieces;
    private final Kinship kinship;
    private final Pooler pooler;
    private final int lag;
    private final List<Track> waiting = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final Map<Track, Group> groupOf = new IdentityHashMap<>();
    private final List<Track> retired = new ArrayList<>();

    /** Links that are asked about again, since a neighbour may yet prove to be a transmitter. */
    private final List<Link> unsettled = new ArrayList<>();

    private long now;

    Grouper(Sky sky, Pooler pooler) {
        this.sky = sky;
        this.pooler = pooler;
        contacts = new Contacts(sky);
        pieces = new Pieces(sky);
        kinship = new Kinship(sky);
        lag = sky.channels().setup.evolving() ? Lags.EVOLVING_GROUPING : Lags.GROUPING;
    }

    /** The groups that have tracks in the history, the oldest first: the list itself. */
    List<Group> groups() {
        return groups;
    }

    /** The list to which new tracks are to be added. */
    List<Track> waiting() {
        return waiting;
    }

    /**
     * Groups the tracks that are old enough.
     *
     * @param ended no more frames will come, so none is too young
     */
    void advance(boolean ended) {
        now = sky.history().newest();
        long due = ended ? now : now - lag;
        for (int i = 0; i < groups.size(); i++) {
            groups.get(i).tracksChanged();
        }
        int kept = 0;
        for (int i = 0; i < waiting.size(); i++) {
            Track track = waiting.get(i);
            if (track.firstCell > due) {
                waiting.set(kept++, track);
            } else if (!groupOf.containsKey(track)) {
                gather(track, ended || lag < MATURE_CELLS ? now : now - MATURE_CELLS);
            }
        }
        Lists.truncate(waiting, kept);
        if (!unsettled.isEmpty() && (ended || now % RETRY_CELLS == 0)) {
            Lists.keep(unsettled, Grouper::isUnsettled);
            explain(unsettled);
            Lists.keep(groups, group -> !group.tracks.isEmpty());
        }
    }

    /** Whether one side of a link has yet to be counted, and could still turn out to be part of a transmitter. */
    private static boolean isUnsettled(Link link) {
        Group a = link.a.current();
        Group b = link.b.current();
        return a != b && !a.tracks.isEmpty() && !b.tracks.isEmpty() && (mayYield(a) || mayYield(b));
    }

    private static boolean mayYield(Group group) {
        return !group.isCounted() && group.isInDoubt();
    }

    /** Folds into a group its tracks that ended before a cell. */
    void retire(Group group, long cell) {
        group.retireBefore(cell, retired);
        for (int i = 0; i < retired.size(); i++) {
            groupOf.remove(retired.get(i));
        }
        retired.clear();
    }

    private void gather(Track first, long latestOnset) {
        List<Track> cluster = new ArrayList<>(List.of(first));
        Map<Track, List<Contact>> contactsOf = new IdentityHashMap<>();
        contactsOf.put(first, new ArrayList<>());
        for (int i = 0; i < cluster.size(); i++) {
            List<Contact> around = Objects.requireNonNull(contactsOf.get(cluster.get(i)));
            contacts.around(cluster.get(i), around);
            for (Contact contact : around) {
                Track other = contact.b();
                boolean free = !groupOf.containsKey(other) && !contactsOf.containsKey(other);
                if (free && other.firstCell <= latestOnset && (contact.darkCells() == 0 || contact.touches())) {
                    contactsOf.put(other, new ArrayList<>());
                    cluster.add(other);
                }
            }
        }
        int older = groups.size();
        for (List<Track> piece : pieces.cut(cluster, contactsOf)) {
            Group group = new Group(piece, sky, pooler);
            groups.add(group);
            piece.forEach(track -> groupOf.put(track, group));
        }
        List<Link> links = new ArrayList<>();
        for (Track track : cluster) {
            Group group = Objects.requireNonNull(groupOf.get(track));
            for (Contact contact : Objects.requireNonNull(contactsOf.get(track))) {
                Group other = groupOf.get(contact.b());
                if (other != null && other != group) {
                    links.add(new Link(contact, group, other));
                }
            }
        }
        // Events that begin together are counted in the order of their channels.
        groups.subList(older, groups.size())
                .sort(Comparator.comparingLong(Group::firstCell).thenComparingInt(group -> group.liveLeader().firstChannel));
        join(links);
        for (int i = older; i < groups.size() && sky.channels().setup.leakyChannels(); i++) {
            joinImpulses(groups.get(i));
        }
        Lists.keep(groups, group -> !group.tracks.isEmpty());
    }

    /**
     * A piece that interference could explain waits while the others join their like. It then goes to a natural burst that
     * it touches, and only failing that to the interference. So the skirts of a transmitter never add up to a burst, and
     * a burst does not lose the part that passes by a transmitter.
     */
    private void join(List<Link> links) {
        judge(links);
        ask(links, kinship::keepTime);
        Set<Group> contested = new HashSet<>();
        ask(links, (contact, a, b) -> {
            if (a.verdict().isInterference() != b.verdict().isInterference() && kinship.oneExplainsTheOther(contact, a, b)) {
                contested.add(a.verdict().isInterference() ? b : a);
            }
            return false;
        });
        ask(links, (contact, a, b) -> !contested.contains(a) && !contested.contains(b) && kinship.areAlike(contact, a, b));
        do {
            judge(links);
        } while (ask(links, (contact, a, b) -> rescues(a, b, contested) && kinship.areAlike(contact, a, b) && forget(a, b, contested)));
        explain(links);
        Set<Pair> kept = new HashSet<>();
        for (Link link : links) {
            Group a = link.a.current();
            Group b = link.b.current();
            if (isUnsettled(link) && kinship.mayMatter(link.contact, a, b) && kept.add(pair(link.contact, a, b))) {
                unsettled.add(link);
            }
        }
    }

    private Pair pair(Contact contact, Group a, Group b) {
        return new Pair(a, b, kinship.adjoin(contact, a, b), contact.darkCells() == 0);
    }

    private void explain(List<Link> links) {
        do {
            judge(links);
        } while (ask(links, kinship::keepTime) || ask(links, kinship::oneExplainsTheOther) || ask(links, kinship::areAlike));
    }

    private static boolean rescues(Group a, Group b, Set<Group> contested) {
        return (!contested.contains(a) && a.isNatural()) || (!contested.contains(b) && b.isNatural());
    }

    private static boolean forget(Group a, Group b, Set<Group> contested) {
        contested.remove(a);
        contested.remove(b);
        return true;
    }

    /** An impulse covers the band of an FFT, but with deep and wide fades. So those of the same frames are one event. */
    private void joinImpulses(Group group) {
        if (group.tracks.isEmpty() || !group.judge(now, sky.channels().count).isImpulses()) {
            return;
        }
        long last = group.lastCell();
        for (Group other : groups) {
            if (other != group
                    && !other.tracks.isEmpty()
                    && !(group.isCounted() && other.isCounted())
                    && Kinship.areLikeImpulses(group, other)
                    && other.firstCell() <= last
                    && other.lastCell() >= group.firstCell()) {
                merge(group, other);
                return;
            }
        }
    }

    private void judge(List<Link> links) {
        for (Link link : links) {
            Contact contact = link.contact;
            Group a = link.a.current();
            Group b = link.b.current();
            if (a != b && kinship.mayMatter(contact, a, b)) {
                a.judge(now, sky.channels().count);
                b.judge(now, sky.channels().count);
            }
        }
    }

    /** Joins the groups of each contact for which the answer is yes, and says whether any were. */
    private boolean ask(List<Link> links, Question question) {
        boolean joined = false;
        // Two groups can have hundreds of contacts, and the answer depends only on how close the contact is.
        Set<Pair> refused = new HashSet<>();
        for (Link link : links) {
            Contact contact = link.contact;
            Group a = link.a.current();
            Group b = link.b.current();
            // An event that has been counted cannot be taken back.
            if (a == b || (a.isCounted() && b.isCounted()) || !kinship.mayMatter(contact, a, b)) {
                continue;
            }
            if (refused.add(pair(contact, a, b)) && question.joins(contact, a, b)) {
                merge(a, b);
                joined = true;
            }
        }
        Lists.keep(links, link -> link.a.current() != link.b.current());
        return joined;
    }

    private void merge(Group a, Group b) {
        boolean intoA = a.isCounted() || (!b.isCounted() && outweighs(a, b));
        Group survivor = intoA ? a : b;
        Group other = intoA ? b : a;
        survivor.absorb(other);
    }

    /** The survivor's verdict stands until the next judging, and its light curve may hold frames that have left. */
    private static boolean outweighs(Group a, Group b) {
        if (a.curve.hasBegun() != b.curve.hasBegun()) {
            return a.curve.hasBegun();
        }
        return a.verdict().isInterference() != b.verdict().isInterference()
                ? a.verdict().isInterference()
                : a.tracks.size() >= b.tracks.size();
    }
}
