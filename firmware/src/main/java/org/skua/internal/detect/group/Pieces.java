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
 * Cuts a cluster of touching tracks into pieces, each of which can only be one signal. A piece starts from the
 * strongest track that is left, called its leader, and spreads to the neighbours whose power rises and falls with the
 * leader's. It stops at a valley in the spectrum, since a brighter track beyond that may be another signal. A sweep or
 * a burst of uneven shape falls into many pieces, which {@link Kinship} joins again.
 */
final class Pieces {
    /**
     * Two tracks are alike if the cosine similarity of their light curves is at least {@code ALIKE_POWER}, and their
     * overlap in time is at least {@code ALIKE_SPAN} times the geometric mean of their lengths.
     */
    private static final double ALIKE_POWER = 0.8;

    private static final double ALIKE_SPAN = 0.7;

    /**
     * A track lies beyond a valley if it is this many times brighter than the faintest track between it and the leader.
     */
    private static final double CLIMB = 3;

    /**
     * A signal of fewer cells than this has a random power in each, so neither its valleys nor its light curve mean
     * anything.
     */
    private static final int SHORTEST_WITH_SHAPE = 4;

    private final Sky sky;

    Pieces(Sky sky) {
        this.sky = sky;
    }

    /**
     * Whether the first track should lead an event that holds both. The stronger leads, except that a standing
     * transmitter always leads its own bursts.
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

    /**
     * What a track adds to the significance of its event, which is the sum of its squared excess. A standing track is
     * ranked by its energy.
     */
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
        // A wide track is not joined to a narrow leader. It has no light curve to compare, so it could be anything that
        // happens to come at the same time.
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

    /**
     * One point of a track's light curve. A track of several channels was too faint to be found in any one of them, so
     * its curve would be noise, and is taken as flat.
     */
    private double excess(Track track, long cell) {
        if (cell < track.firstCell || cell > track.lastCell()) {
            return 0;
        }
        return track.width() > 1 ? track.level() : sky.background().excessRow(cell)[track.firstChannel];
    }
}
