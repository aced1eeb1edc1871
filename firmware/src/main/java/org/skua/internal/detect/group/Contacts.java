package org.skua.internal.detect.group;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.track.Track;

/**
 * Finds the tracks near a given one, and measures the gap to each. A channel or a cell of time in that gap is "dark" if
 * the signal could have been seen there and was not.
 */
final class Contacts {
    /**
     * A wide pulse that lasts only a few spectra fades at random from channel to channel, and can leave holes of up to
     * this many channels.
     */
    static final int HOLE_CHANNELS = 3;

    /** The bursts of one transmitter are assumed to follow each other within this many cells. */
    static final int PAUSE_CELLS = 5;

    /** A track cannot be seen in a channel that another makes this many times brighter. */
    private static final double DAZZLING = 4;

    /**
     * Two tracks near each other, with the dark channels and the dark cells of time between them.
     *
     * @param touches whether the gap is so small that noise could have hidden the fainter signal in it
     * @param direct whether no channel at all lies between them, not even one in which the signal would be hidden
     */
    record Contact(Track a, Track b, int darkChannels, int darkCells, boolean touches, boolean direct) {}

    private final Sky sky;
    private final History history;
    private final Channels channels;

    /** The tracks that the current call of {@link #around} has already met. */
    private final Set<Track> met = new HashSet<>();

    Contacts(Sky sky) {
        this.sky = sky;
        history = sky.history();
        channels = sky.channels();
    }

    /** Adds a contact for each track near this one. */
    void around(Track track, List<Contact> contacts) {
        met.clear();
        int cells = Math.max(track.reachCells(), PAUSE_CELLS) + 1;
        long first = Math.max(track.firstCell - cells, history.oldest());
        long last = Math.min(track.lastCell() + cells, history.newest());
        for (int c = track.firstChannel; c <= track.lastChannel; c++) {
            scan(track, c, 0, true, first, last, contacts);
        }
        walk(track, track.firstChannel, -1, first, last, contacts);
        walk(track, track.lastChannel, 1, first, last, contacts);
    }

    /**
     * Looks for tracks channel by channel, outward from one side of a track. A channel in which the track could not
     * have been seen does not count as dark.
     */
    private void walk(Track track, int from, int direction, long first, long last, List<Contact> contacts) {
        int most = Math.max(track.reachChannels(), HOLE_CHANNELS);
        int dark = 0;
        for (int distance = 1; dark <= most && distance <= most + 1 + channels.count / 4; distance++) {
            int channel = channels.beside(from, direction * distance);
            if (channel < 0 || (channel >= track.firstChannel && channel <= track.lastChannel)) {
                return;
            }
            scan(track, channel, dark, distance == 1, first, last, contacts);
            if (!isHidden(track, channel)) {
                // The walk stops at a neighbour that is on at the same time. That neighbour's own contacts cover what
                // lies beyond it.
                if (sky.tracks().holder(channel, middle(track)) != null) {
                    return;
                }
                dark++;
            }
        }
    }

    private long middle(Track track) {
        return Math.max((track.firstCell + track.lastCell()) / 2, history.oldest());
    }

    private boolean isHidden(Track track, int channel) {
        Track other = sky.tracks().holder(channel, middle(track));
        if (other == null) {
            return !sky.background().isKnown(channel) || sky.tracks().isTaken(channel, middle(track));
        }
        return other.hides(track) || other.level() > DAZZLING * track.level();
    }

    private void scan(
            Track track, int channel, int darkChannels, boolean direct, long first, long last, List<Contact> contacts) {
        long cell = sky.tracks().nextOfOther(channel, first, last, track);
        while (cell <= last) {
            Track other = sky.tracks().holder(channel, cell);
            if (other != null && other != track && other.isEmission() && met.add(other)) {
                contacts.add(contact(track, other, darkChannels, direct));
            }
            cell = sky.tracks().nextOfOther(channel, cell + 1, last, other);
        }
    }

    private static Contact contact(Track a, Track b, int darkChannels, boolean direct) {
        int darkCells = (int) Math.max(Math.max(b.firstCell - a.lastCell(), a.firstCell - b.lastCell()) - 1, 0);
        boolean touches = (darkChannels == 0 || darkChannels <= Math.max(a.reachChannels(), b.reachChannels()))
                && (darkCells == 0 || darkCells <= Math.max(a.reachCells(), b.reachCells()));
        return new Contact(a, b, darkChannels, darkCells, touches, direct);
    }
}
