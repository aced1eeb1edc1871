package org.skua.internal.detect.group;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.skua.internal.detect.cells.Lags;
import org.skua.internal.detect.cells.Lists;
import org.skua.internal.detect.group.Contacts.Contact;
import org.skua.internal.detect.group.Joiner.Link;
import org.skua.internal.detect.track.Track;

/**
 * Puts each track into a group once it is old enough. The track is gathered into a cluster with all the ungrouped
 * tracks that touch it, directly or through others. The cluster is cut into {@link Pieces}, each of which becomes a
 * group, and the {@link Joiner} then merges those with each other and with the older groups around them.
 */
final class Grouper {
    /**
     * A track younger than this is not drawn into a cluster, since the wide search has not yet been over the cells
     * beside it.
     */
    private static final int MATURE_CELLS = Lags.WIDE_SEARCH + 4;

    /** Once in this many cells, the joiner looks again at the groups that could still be part of a transmitter. */
    private static final int RETRY_CELLS = 8;

    private final Sky sky;
    private final Contacts contacts;
    private final Pieces pieces;
    private final Joiner joiner;
    private final Pooler pooler;
    private final int lag;
    private final List<Track> waiting = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final Map<Track, Group> groupOf = new HashMap<>();
    private final List<Track> retired = new ArrayList<>();

    Grouper(Sky sky, Pooler pooler) {
        this.sky = sky;
        this.pooler = pooler;
        contacts = new Contacts(sky);
        pieces = new Pieces(sky);
        joiner = new Joiner(sky);
        lag = sky.channels().setup.evolving() ? Lags.EVOLVING_GROUPING : Lags.GROUPING;
    }

    /** The groups that have tracks in the history, the oldest first. This is the list itself, and not a copy. */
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
        long now = sky.history().newest();
        long due = ended ? now : now - lag;
        for (int i = 0; i < groups.size(); i++) {
            groups.get(i).tracksMoved();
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
        if (ended || now % RETRY_CELLS == 0) {
            joiner.retry(groups);
        }
        if (joiner.hasMerged()) {
            dropEmptyGroups();
        }
    }

    /** Forgets the groups that were merged into others, or whose tracks have all retired. */
    void dropEmptyGroups() {
        // This runs for each frame over every group, so it does without the call through a predicate of Lists.keep.
        int kept = 0;
        for (int i = 0; i < groups.size(); i++) {
            Group group = groups.get(i);
            if (!group.tracks.isEmpty() && kept++ < i) {
                groups.set(kept - 1, group);
            }
        }
        Lists.truncate(groups, kept);
    }

    /** Retires those tracks of a group that ended before the given cell. */
    void retire(Group group, long cell) {
        group.retireBefore(cell, retired);
        for (int i = 0; i < retired.size(); i++) {
            groupOf.remove(retired.get(i));
        }
        retired.clear();
    }

    private void gather(Track first, long latestOnset) {
        List<Track> cluster = new ArrayList<>(List.of(first));
        Map<Track, List<Contact>> contactsOf = new HashMap<>();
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
                .sort(Comparator.comparingLong(Group::firstCell)
                        .thenComparingInt(group -> group.liveLeader().firstChannel));
        joiner.join(links);
        for (int i = older; i < groups.size(); i++) {
            joiner.joinAcrossBand(groups.get(i));
        }
    }
}
