package org.skua.detect;

import org.jspecify.annotations.Nullable;

/** A run of cells in one channel that is not plain background. While it is open it takes each new cell. */
abstract sealed class Track permits Dip, Emission {
    final Sky sky;
    final int channel;
    final long first;

    /** The last cell known to belong. */
    long last;

    boolean open = true;

    /** Whether the tracker's list of open tracks holds it. */
    boolean listed;

    /** The track before this one in the channel, while it is still in the history. */
    @Nullable
    Track previous;

    Track(Sky sky, int channel, long first, long last) {
        this.sky = sky;
        this.channel = channel;
        this.first = first;
        this.last = last;
    }

    /**
     * Takes the next cell.
     *
     * @return false once it is sure that the track ended at {@link #last}
     */
    abstract boolean extend(long cell);

    /** The stream has ended. */
    void cutOff() {
        open = false;
    }

    boolean covers(long cell) {
        return cell >= first && cell <= last;
    }

    int cells() {
        return (int) Math.min(last - first + 1, Integer.MAX_VALUE);
    }
}
