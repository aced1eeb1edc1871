package org.skua.internal.detect.track;

import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Area;

/**
 * A run in time of one channel, or of a fixed range of channels. It holds those cells of its box that no other track
 * took first; {@link Tracks#holder} says which. Only the tracker changes it.
 */
public abstract sealed class Track permits PowerTrack, StandingTrack {
    /** Twice the 3.5σ at which a gap is shown to be dark, and the most that a track can reach, in its own size. */
    private static final double REACH_SIGMAS = 7;

    private static final double MOST_REACH = 1.5;

    public final int firstChannel;
    public final int lastChannel;
    public final long firstCell;

    /** The independent cells that the level of its channels was worth when it began. */
    public final double levelCells;

    final Moments moments;
    long lastCell;

    /** The last frame that it has looked at. Its cells after {@link #lastCell} are in doubt, and reserved for it. */
    long followedTo;

    long cells;
    boolean open = true;
    boolean unfinished;

    Track(Area area, Background background) {
        levelCells = background.levelCells((area.firstChannel() + area.lastChannel()) / 2);
        firstChannel = area.firstChannel();
        lastChannel = area.lastChannel();
        firstCell = area.firstCell();
        lastCell = firstCell - 1;
        followedTo = lastCell;
        moments = new Moments(firstCell);
    }

    /** Looks at the next frame, whose free cells have been reserved for it, and says whether it may still be on. */
    abstract boolean follow(long cell);

    /** Takes in the cells that are reserved for it up to a frame. */
    abstract void takeUpTo(long last);

    /** Whether the cells in doubt more likely belong to it than not. */
    abstract boolean seemsOn();

    /** How far its cells together lie from noise. */
    public abstract double sigmas();

    /** Whether it is a signal, and not a dip. */
    public boolean isEmission() {
        return !(this instanceof PowerTrack power) || power.rise;
    }

    public long lastCell() {
        return lastCell;
    }

    public Area area() {
        return new Area(firstChannel, lastChannel, firstCell, lastCell);
    }

    public int width() {
        return lastChannel - firstChannel + 1;
    }

    public long length() {
        return lastCell - firstCell + 1;
    }

    /** The usable cells that it holds. */
    public long cells() {
        return cells;
    }

    /** The sum of their excess. */
    public double energy() {
        return moments.energy();
    }

    /** Their mean excess. */
    public double level() {
        return cells == 0 ? 0 : energy() / cells;
    }

    /**
     * Where a box with its energy and its spread in time would start, in cells. A faint burst beneath it hardly moves
     * this.
     */
    public double onset() {
        return moments.meanCell() - halfLength();
    }

    /** Where that box would end. */
    public double end() {
        return moments.meanCell() + halfLength();
    }

    private double halfLength() {
        return Math.sqrt(3 * moments.timeVariance() + 0.25);
    }

    /** Adds where its energy lies to a sum, moved up by some channels. */
    public void addTo(Moments sum, int channels) {
        sum.addAll(moments, channels);
    }

    /** Whether it lasts so much longer than another that the other can pass behind it. */
    public boolean hides(Track other) {
        return !(other instanceof StandingTrack) && length() >= 2 * other.length() + 2;
    }

    /** Whether it is still being followed. */
    public boolean isOpen() {
        return open;
    }

    /** Whether its signal had not ended when it was last seen. */
    public boolean isUnfinished() {
        return open ? seemsOn() : unfinished;
    }

    /**
     * The dark channels that may lie between it and more of the same signal. Cells that are as bright as a track's own
     * read below half of that by chance, at 3.5σ, if they number under 49/σ² of the track's. So a faint track reaches
     * about its own size, and a bright one only what it touches.
     */
    public int reachChannels() {
        return (int) (width() * reach());
    }

    /** The same in time. */
    public int reachCells() {
        return (int) (length() * reach());
    }

    private double reach() {
        return this instanceof StandingTrack
                ? 0
                : Math.min(MOST_REACH, REACH_SIGMAS * REACH_SIGMAS / (sigmas() * sigmas()));
    }
}
