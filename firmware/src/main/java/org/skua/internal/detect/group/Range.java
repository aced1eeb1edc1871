package org.skua.internal.detect.group;

import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.track.Track;

/**
 * The channels that some tracks lie in. An I/Q band is a circle, and a narrow signal on its seam has channels at both
 * ends. So the range is also kept with the lower half of the band moved above the upper, and the narrower of the two
 * counts.
 */
final class Range {
    /** In a narrower band the two channels at the seam are too much of any signal to be left out. */
    private static final int FEWEST_CHANNELS = 16;

    private final Channels channels;
    private int low = Integer.MAX_VALUE;
    private int high = -1;
    private int turnedLow = Integer.MAX_VALUE;
    private int turnedHigh = -1;

    Range(Channels channels) {
        this.channels = channels;
    }

    /** What moves a track of the lower half of a circular band above the upper half; 0 for any other. */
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

    /** Whether it lies across the seam, in under half of the band. */
    boolean isOnSeam() {
        return turnedHigh - turnedLow < Math.min(high - low, channels.count / 2);
    }

    /** Whether a track of a signal over most of the band lies on the seam, where it holds some of both ends. */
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

    /** How far some channels stick out of it, the shorter way round. */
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
