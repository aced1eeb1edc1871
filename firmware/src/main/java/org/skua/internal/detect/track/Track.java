package org.skua.internal.detect.track;

import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Area;

/**
 * A signal in one channel, or in a fixed range of channels, that is followed through time. The track holds those cells
 * of its box that no other track took first, and {@link Tracks#holder} says which they are. Only the tracker changes
 * it.
 */
public abstract sealed class Track permits PowerTrack, StandingTrack {
    /**
     * A gap is shown to be dark when it reads below half of the track's level, and that half must be worth 3.5σ. So the
     * whole level must be worth this many. See {@link #reachChannels}.
     */
    private static final double REACH_SIGMAS = 7;

    /** A track never reaches further than this many times its own width or length. */
    private static final double MOST_REACH = 1.5;

    public final int firstChannel;
    public final int lastChannel;
    public final long firstCell;

    /** How precise the background of its channels was when it began, as a number of independent cells. */
    public final double levelCells;

    final Moments moments;
    long lastCell;

    /**
     * The last frame that the track has looked at. Its cells after {@link #lastCell} are "in doubt": they are reserved
     * for it, but not yet known to belong to it.
     */
    long followedTo;

    /** How many usable cells it holds. It is a double because a 32-bit ARM converts a long through a library call. */
    double cells;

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

    /** Makes the cells that are reserved for the track part of it, up to the given frame. */
    abstract void takeUpTo(long last);

    /** Whether the cells in doubt more likely belong to it than not. */
    abstract boolean seemsOn();

    /** How many σ all its cells together lie from noise. */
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

    /** The total excess of its cells. */
    public double energy() {
        return moments.energy();
    }

    /** The mean excess of its cells. This is what the later stages mean by the level of a track. */
    public double level() {
        return cells == 0 ? 0 : energy() / cells;
    }

    /**
     * The start, in cells, of a flat burst that has the same centroid and spread in time as this track. Unlike {@link
     * #firstCell}, it hardly moves when a faint burst lies beneath the signal.
     */
    public double onset() {
        return moments.meanCell() - halfLength();
    }

    /** The end of the flat burst that {@link #onset} starts. */
    public double end() {
        return moments.meanCell() + halfLength();
    }

    private double halfLength() {
        return Math.sqrt(3 * moments.timeVariance() + 0.25);
    }

    /** Adds the track's moments to a sum, shifted upward by the given number of channels. */
    public void addTo(Moments sum, int channels) {
        sum.addAll(moments, channels);
    }

    /**
     * Whether this track lasts so much longer than another that the other's signal could cross its channels without
     * getting a track there.
     */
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
     * The widest gap, in channels, that may lie between this track and more of the same signal. Take a track that lies
     * z σ from noise, and a patch just as bright with fewer than 49/z² times as many cells. Half of that patch's level
     * is under 3.5σ, so noise can make it look dark. A faint track therefore reaches about its own size, and a bright
     * one only what it touches.
     */
    public int reachChannels() {
        return (int) (width() * reach());
    }

    /** The longest such gap in time, in cells. */
    public int reachCells() {
        return (int) (length() * reach());
    }

    private double reach() {
        return this instanceof StandingTrack
                ? 0
                : Math.min(MOST_REACH, REACH_SIGMAS * REACH_SIGMAS / (sigmas() * sigmas()));
    }
}
