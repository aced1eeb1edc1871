package org.skua.internal.detect.group;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.skua.internal.detect.group.Contacts.Contact;
import org.skua.internal.detect.track.StandingTrack;
import org.skua.internal.detect.track.Track;

/**
 * Cuts tracks that touch into pieces that can only be one signal each. From the strongest track that is left, a piece
 * spreads to the neighbours whose power rises and falls with it, and stops where it would have to climb out of a
 * valley. A sweep or a burst of uneven shape falls into many pieces, which {@link Kinship} joins again.
 */
final class Pieces {
    /** The least cosine between two light curves that are alike, and between the two spans of time. */
    private static final double ALIKE_POWER = 0.8;

    private static final double ALIKE_SPAN = 0.7;

    /** A track this many times brighter than the lowest on the way to it lies beyond a valley. */
    private static final double CLIMB = 3;

    /** A signal shorter than this has random heights in its cells, so its valleys and its light curve mean nothing. */
    private static final int SHORTEST_WITH_SHAPE = 4;

    private final Sky sky;

    Pieces(Sky sky) {
        this.sky = sky;
    }

    /**
     * Whether one track, and not another, should lead an event that holds both. A standing transmitter leads its
     * bursts.
     */
    static boolean outshines(Track one, Track other) {
        return compare(one, other) > 0;
    }

    static Track leader(List<Track> tracks) {
        return Collections.max(tracks, Pieces::compare);
    }

    private static int compare(Track one, Track other) {
        int byKind = Integer.compare(rank(one), rank(other));
        return byKind != 0 ? byKind : Double.compare(strength(one), strength(other));
    }

    private static int rank(Track track) {
        return track instanceof StandingTrack standing && standing.isSteady() ? 1 : 0;
    }

    /** The sum of the squared excess, which is what a track adds to the significance of its event. */
    private static double strength(Track track) {
        return track instanceof StandingTrack ? track.energy() : track.energy() * track.level();
    }

    /** Divides some tracks among pieces, given the contacts of each. */
    List<List<Track>> cut(List<Track> tracks, Map<Track, List<Contact>> contacts) {
        List<Track> strongestFirst = new ArrayList<>(tracks);
        strongestFirst.sort(Collections.reverseOrder(Pieces::compare));
        Set<Track> left = new HashSet<>(tracks);
        List<List<Track>> pieces = new ArrayList<>();
        for (Track leader : strongestFirst) {
            if (left.remove(leader)) {
                pieces.add(spread(leader, left, contacts));
            }
        }
        return pieces;
    }

    private List<Track> spread(Track leader, Set<Track> left, Map<Track, List<Contact>> contacts) {
        List<Track> piece = new ArrayList<>(List.of(leader));
        List<Double> lowest = new ArrayList<>(List.of(leader.level()));
        for (int i = 0; i < piece.size() && !(leader instanceof StandingTrack); i++) {
            for (Contact contact : contacts.getOrDefault(piece.get(i), List.of())) {
                Track next = contact.b();
                boolean climbs = leader.length() >= SHORTEST_WITH_SHAPE && next.level() > CLIMB * lowest.get(i);
                if (contact.direct()
                        && !climbs
                        && left.contains(next)
                        && !(next instanceof StandingTrack)
                        && areAlike(leader, next)) {
                    left.remove(next);
                    piece.add(next);
                    lowest.add(Math.min(lowest.get(i), next.level()));
                }
            }
        }
        return piece;
    }

    private boolean areAlike(Track leader, Track other) {
        // A wide track has no light curve to compare, and could be anything that happens to come at the same time.
        if (other.width() >= Kinship.WIDE_CHANNELS && leader.width() < Kinship.WIDE_CHANNELS) {
            return false;
        }
        long first = Math.max(leader.firstCell, other.firstCell);
        long last = Math.min(leader.lastCell(), other.lastCell());
        if (last - first + 1 < ALIKE_SPAN * Math.sqrt((double) leader.length() * other.length())) {
            return false;
        }
        if (leader.length() < SHORTEST_WITH_SHAPE) {
            return true;
        }
        double product = 0;
        double leaderSquares = 0;
        double otherSquares = 0;
        long start = Math.max(
                Math.min(leader.firstCell, other.firstCell), sky.history().oldest());
        for (long cell = start; cell <= Math.max(leader.lastCell(), other.lastCell()); cell++) {
            double a = excess(leader, cell);
            double b = excess(other, cell);
            product += a * b;
            leaderSquares += a * a;
            otherSquares += b * b;
        }
        return product >= ALIKE_POWER * Math.sqrt(leaderSquares * otherSquares);
    }

    /** A wide track is too faint to have a light curve, and counts as flat. */
    private double excess(Track track, long cell) {
        if (cell < track.firstCell || cell > track.lastCell()) {
            return 0;
        }
        return track.width() > 1 ? track.level() : sky.background().excessRow(cell)[track.firstChannel];
    }
}
