package org.skua.internal.detect.search;

import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.cells.Area;

/**
 * Looks beside a faint track for more of the same transient. A track that barely passed its threshold is likely to be
 * the brightest part of something whose other parts barely failed. Only some seventy boxes are tried, so the threshold
 * can be low. Noise then adds a box to about one faint track in fifty, but it never makes a new event this way.
 */
final class Growth {
    private static final double SIGMAS = 3.5;

    /**
     * The threshold at the rim of a bright signal. A hundred faint tracks may lie there, and this gives all of them
     * together the chance of a false box that one has elsewhere.
     */
    private static final double STRICT_SIGMAS = 4.5;

    /** Boxes are 1, 2 and 4 times as wide as the track, and ½, 1 and 2 times as long. */
    private static final int SIZES = 3;

    private final BoxTest test;

    Growth(BoxTest test) {
        this.test = test;
    }

    /** The most significant box that touches a track at a side or a corner, or null if none passes the threshold. */
    @Nullable
    Area beside(Area track, Area bounds, boolean amongMany) {
        Area best = null;
        double bestSigmas = amongMany ? STRICT_SIGMAS : SIGMAS;
        for (int size = 0; size < SIZES * SIZES; size++) {
            int width = track.width() << (size / SIZES);
            int length = (track.length() << (size % SIZES)) / 2;
            for (int place = 0; place < 9 && length > 0; place++) {
                int channel = (int) start(track.firstChannel(), track.lastChannel(), width, place / 3 - 1);
                long cell = start(track.firstCell(), track.lastCell(), length, place % 3 - 1);
                int firstChannel = Math.max(channel, bounds.firstChannel());
                int lastChannel = Math.min(channel + width - 1, bounds.lastChannel());
                long firstCell = Math.max(cell, bounds.firstCell());
                long lastCell = Math.min(cell + length - 1, bounds.lastCell());
                double sigmas = test.sigmas(firstChannel, lastChannel, firstCell, lastCell);
                if (sigmas > bestSigmas) {
                    bestSigmas = sigmas;
                    best = new Area(firstChannel, lastChannel, firstCell, lastCell);
                }
            }
        }
        return best;
    }

    /**
     * The start of a range of some size that lies just before another (side -1), across its middle (0), or just after.
     */
    private static long start(long first, long last, int size, int side) {
        return side < 0 ? first - size : side > 0 ? last + 1 : Math.floorDiv(first + last + 1 - size, 2);
    }
}
