package org.skua.detect;

import static org.skua.detect.Signature.RECENT_CELLS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The newest end of the history: follows each track that the search finds, and decides how it ends. */
final class Tracker {
    private final Sky sky;
    private final History history;
    private final Baseline baseline;
    private final Tracks tracks;
    private final Search search;
    private final QuietLevel quietLevel;
    private final List<Track> open = new ArrayList<>();

    /** Channels that have no background, and are not masked. */
    private final BitSet cold = new BitSet();

    Tracker(Sky sky, Tracks tracks) {
        this.sky = sky;
        this.tracks = tracks;
        history = sky.history();
        baseline = sky.baseline();
        search = new Search(sky, tracks, this::follow);
        quietLevel = new QuietLevel(sky);
        cold.set(0, sky.channels().count);
        cold.andNot(sky.config().maskedChannels());
    }

    /** The tracks that are still taking cells. */
    List<Track> open() {
        return open;
    }

    /** Takes the newest frame. */
    void advance() {
        if (history.newest() % (2 * History.CELLS) == 0) {
            sky.loudest().age();
        }
        search.load(cold.isEmpty() && sky.channels().masked.length == 0);
        // Tracks that open during this loop come after its end, and have already taken this cell.
        for (int i = 0, count = open.size(); i < count; i++) {
            Track track = open.get(i);
            search.pass(track.channel);
            step(track, history.newest());
        }
        search.run();
        dropClosed();
    }

    private void dropClosed() {
        int kept = 0;
        for (int i = 0; i < open.size(); i++) {
            Track track = open.get(i);
            track.listed = track.open;
            if (track.open) {
                open.set(kept++, track);
            }
        }
        while (open.size() > kept) {
            open.remove(open.size() - 1);
        }
    }

    /** Gives a background to each channel that lacks one, as its first good cell is about to leave the history. */
    void warmUp() {
        History.Row row = history.row(history.oldest());
        if (row.good() && !cold.isEmpty()) {
            for (int c = cold.nextSetBit(0); c >= 0; c = cold.nextSetBit(c + 1)) {
                if (row.frame.s1()[c] > 0) {
                    relearn(c, history.oldest(), false);
                }
            }
            dropClosed();
        }
    }

    /** Ends every open track, as the stream has ended. */
    void cutOff() {
        open.forEach(Track::cutOff);
        dropClosed();
    }

    private void start(Track track) {
        tracks.add(track);
        follow(track);
    }

    /** Lists a track as open, and brings it up to date. */
    private void follow(Track track) {
        search.occupy(track.channel);
        if (track instanceof Emission emission) {
            sky.loudest().note(emission.excess());
        }
        if (!track.listed) {
            track.listed = true;
            open.add(track);
        }
        for (long cell = track.last + 1; cell <= history.newest() && track.open; cell++) {
            if (!track.extend(cell)) {
                close(track);
            }
        }
    }

    private void step(Track track, long now) {
        if (track instanceof Emission emission) {
            sky.loudest().note(emission.excess());
        }
        if (!track.extend(now)) {
            close(track);
        } else if (track instanceof Dip && track.cells() >= Dip.LASTING_CELLS) {
            track.open = false;
            track.last = track.first - 1;
            // Its first cells may still be at the old level.
            relearn(track.channel, now - RECENT_CELLS - RECENT_CELLS / 4, true);
        } else if (track instanceof Burst burst && now - burst.first >= longestCells(burst)) {
            outlast(burst, now);
        }
    }

    private void close(Track track) {
        track.open = false;
        search.free(track.channel, track.last + 1);
        if (track instanceof Standing) {
            // The background held its power. The cell after its last may hold part of it.
            relearn(track.channel, Math.min(track.last + 2, history.newest()), true);
        }
    }

    /** When half the band rises together and stays up, it is far more often the receiver than the sky. */
    private int longestCells(Burst burst) {
        int cells = sky.config().longestBurstCells();
        return burst.group != null && burst.group.width() >= Math.max(16, sky.channels().count / 2) ? cells / 3 : cells;
    }

    /** A burst that will not end goes on as a standing emission, or else its power is the new background. */
    private void outlast(Burst burst, long now) {
        int channel = burst.channel;
        burst.open = false;
        burst.unfinished = true;
        burst.last = now - 1;
        long recent = now - RECENT_CELLS + 1;
        Signature signature = Signature.of(sky, channel, recent, now);
        Signature newest = Signature.of(sky, channel, now - RECENT_CELLS / 4 + 1, now);
        // A signature that the newest cells lack is that of a burst which has come and gone on top of this one.
        if (signature.isStanding() && !(newest.mean() / signature.mean() < 0.5)) {
            succeed(burst, new Standing(sky, channel, now, now, signature.mean()));
        } else if (Classifier.isStillCarrier(burst)) {
            // A carrier that is keyed half the time has the SK of noise, so its power has to be watched.
            succeed(burst, new Burst(sky, channel, new Span(now, now, burst.significance()), now));
        } else {
            burst.last = now;
            quietLevel.learn(channel, recent);
            restart(channel, now + 1);
        }
    }

    private void succeed(Burst burst, Emission successor) {
        Group group = burst.group;
        if (group != null
                && (group.eventClass() != EventClass.GAUSSIAN
                        || !successor.verdict().isResolved())) {
            group.addSuccessor(burst, successor);
        }
        start(successor);
    }

    /**
     * Learns a channel's background anew from the history since a cell, and searches those cells against it.
     *
     * @param fell the power has come down to this level, so that cells on the way down are no burst
     */
    private void relearn(int channel, long from, boolean fell) {
        long now = history.newest();
        Signature signature = quietLevel.learn(channel, from);
        restart(channel, from);
        Signature standing = signature.standingAmong(sky, channel, from, now);
        if (standing != null) {
            start(new Standing(sky, channel, from, from, standing.mean()));
        } else if (baseline.isKnown(channel)) {
            long first = from;
            while (fell && first < now && sky.sigmas(channel, first) > 0) {
                first++;
            }
            search.replay(channel, first);
        }
    }

    private void restart(int channel, long from) {
        cold.set(channel, !baseline.isKnown(channel));
        search.restart(channel, from);
    }
}
