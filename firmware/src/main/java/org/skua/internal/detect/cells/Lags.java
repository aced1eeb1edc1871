package org.skua.internal.detect.cells;

/**
 * How many cells behind the newest frame each stage works. A stage lags so that it can see what the earlier stages
 * found in the frames that follow its own.
 *
 * <pre>
 *   0               16              24        40                  63
 *   single channels wide boxes,     faint     tracks are grouped  flags leave, and the
 *   are searched    the final gain  ones grow into events         background learns
 * </pre>
 */
public final class Lags {
    /**
     * The wide search waits this long so that narrow signals are found first. Otherwise a wide box could mistake
     * several of them for one burst.
     */
    public static final int WIDE_SEARCH = 16;

    /** The cells beside a faint track are searched for more of it once the wide search is a few cells past its end. */
    public static final int GROWTH = 24;

    /** At this age a track's length has begun to show, and whatever started together with it has been found. */
    public static final int GROUPING = 40;

    /** The evolving design must count a bright burst within a few cells, so it groups tracks almost at once. */
    public static final int EVOLVING_GROUPING = 2;

    private Lags() {}
}
