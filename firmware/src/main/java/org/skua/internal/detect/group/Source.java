package org.skua.internal.detect.group;

import java.util.List;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.track.Track;

/**
 * The bright part of a signal over some frames, seen as the possible cause of fainter tracks around it.
 *
 * @param power the excess that it adds to a frame, summed over its channels; 0 if it has no track in those frames
 */
record Source(Range range, double power) {
    /**
     * Only tracks with at least this share of the highest mean excess belong to the source. If its own skirts counted,
     * it would reach ever further as it took them in.
     */
    private static final double BRIGHT = 0.03;

    /**
     * A source reaches this many channels however faint it is. That covers the main lobe and the first sidelobes of a
     * window.
     */
    private static final int LOBE_CHANNELS = 4;

    /**
     * The spectrum of a signal that switches abruptly falls as the square of the distance in frequency. At a distance
     * equal to the signal's own width, it is down by more than this factor.
     */
    private static final double SIDELOBE = 8;

    static Source of(Channels channels, List<Track> tracks, long firstCell, long lastCell) {
        double highest = 0;
        for (Track track : tracks) {
            highest = overlaps(track, firstCell, lastCell) ? Math.max(highest, track.level()) : highest;
        }
        Range range = new Range(channels);
        double power = 0;
        for (Track track : tracks) {
            if (overlaps(track, firstCell, lastCell) && track.level() >= BRIGHT * highest) {
                range.add(track);
                power += power(track);
            }
        }
        return new Source(range, power);
    }

    private static boolean overlaps(Track track, long firstCell, long lastCell) {
        return track.firstCell <= lastCell && track.lastCell() >= firstCell;
    }

    /** The excess that a track adds to each of its frames. */
    static double power(Track track) {
        return Math.max(track.energy(), 0) / (double) track.length();
    }

    /** Whether a track is near enough, or faint enough, to have been caused by it. */
    boolean reaches(Track track) {
        double farthest = range.overhang(track.firstChannel, track.lastChannel);
        double distance = (farthest + Math.max(farthest - track.width() + 1, 0)) / 2;
        return power > 0
                && (distance <= LOBE_CHANNELS
                        || track.level() * distance * distance * SIDELOBE <= power * range.width());
    }
}
