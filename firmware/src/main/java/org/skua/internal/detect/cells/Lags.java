package org.skua.internal.detect.cells;

/**
 * How many cells behind the newest frame each stage works. A stage waits so that it sees what those before it made of
 * the frames that follow.
 *
 * <pre>
 *   0               16              24        40                  63
 *   single channels wide boxes,     faint     tracks are grouped  flags leave, and the
 *   are searched    the final gain  ones grow into events         background learns
 * </pre>
 */
public final class Lags {
    /** Narrow signals get this long to be found as such, before a wide box can take several of them for one burst. */
    public static final int WIDE_SEARCH = 16;

    /** Faint tracks grow once the wide search has passed their end by a few cells. */
    public static final int GROWTH = 24;

    /** By now a track shows its length, and what began with it has been found. */
    public static final int GROUPING = 40;

    /** The evolving design must count a bright burst within a few cells, so it groups tracks almost at once. */
    public static final int EVOLVING_GROUPING = 2;

    private Lags() {}
}
