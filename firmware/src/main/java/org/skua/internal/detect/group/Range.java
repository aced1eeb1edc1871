package org.skua.internal.detect.group;

import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.track.Track;

/**
 * The range of channels that some tracks cover. An I/Q band is a circle whose last channel adjoins its first, at the
 * "seam", so a narrow signal there has channels at both ends. To handle that, the range is also kept "turned", with the
 * lower half of the band moved above the upper half. The narrower of the two ranges is used.
 */
final class Range {
    /**
     * {@link #mixesEnds} applies only to a band of at least this many channels. In a narrower one, the two channels at
     * the seam hold too much of any signal to be left out.
     */
    private static final int FEWEST_CHANNELS = 16;

    private final Channels channels;
    private int low = Integer.MAX_VALUE;
    private int high = -1;
    private int turnedLow = Integer.MAX_VALUE;
    private int turnedHigh = -1;

    Range(Channels channels) {
        this.channels = channels;
    }

    /**
     * The shift in channels that turns a track. It is the width of the band for a track in the lower half of an I/Q
     * band, and 0 for any other.
     */
    static int turn(Track track, Channels channels) {
        return channels.wraps() && track.firstChannel + track.lastChannel < channels.count ? channels.count : 0;
    }

    void add(Track track) {
        low = Math.min(low, track.firstChannel);
        high = Math.max(high, track.lastChannel);
        turnedLow = Math.min(turnedLow, track.firstChannel + turn(track, channels));
        turnedHigh = Math.max(turnedHigh, track.lastChannel + turn(track, channels));
    }

    void addAll(Range other) {
        low = Math.min(low, other.low);
        high = Math.max(high, other.high);
        turnedLow = Math.min(turnedLow, other.turnedLow);
        turnedHigh = Math.max(turnedHigh, other.turnedHigh);
    }

    /** Whether the range lies across the seam, and covers less than half of the band. */
    boolean isOnSeam() {
        return turnedHigh - turnedLow < Math.min(high - low, channels.count / 2);
    }

    /**
     * Whether the range covers most of an I/Q band, and the track lies in a channel at the seam. Such a channel holds
     * power from both ends of the band, so the track is left out of the event's moments.
     */
    boolean mixesEnds(Track track) {
        return channels.wraps()
                && 2 * width() > channels.count
                && channels.count >= FEWEST_CHANNELS
                && (track.lastChannel == 0 || track.firstChannel == channels.count - 1);
    }

    int width() {
        return last() - first() + 1;
    }

    boolean holds(Range other) {
        return overhang(other.first(), other.last()) <= 0;
    }

    /**
     * By how many channels the given ones stick out of this range, the shorter way round an I/Q band. It is 0 or less
     * if they lie inside.
     */
    int overhang(int firstChannel, int lastChannel) {
        int least = Integer.MAX_VALUE;
        int turns = channels.wraps() ? 1 : 0;
        for (int shift = -turns * channels.count; shift <= turns * channels.count; shift += channels.count) {
            least = Math.min(least, Math.max(first() - firstChannel - shift, lastChannel + shift - last()));
        }
        return least;
    }

    private int first() {
        return isOnSeam() ? turnedLow : low;
    }

    private int last() {
        return isOnSeam() ? turnedHigh : high;
    }
}
