package org.skua.internal.detect.search;

import org.skua.internal.detect.cells.Area;

/** Something that a search has found. The tracker starts a track from each. */
public sealed interface Find {
    Area area();

    /**
     * A box whose power differs from the background's.
     *
     * @param lagged whether it comes from the wide search, so that its track must be followed at that search's lag
     */
    record Power(Area area, boolean rise, boolean lagged) implements Find {}

    /**
     * A standing signal: its power is already part of the background, so it shows only by being steadier than noise, or
     * by pulsing.
     *
     * @param group the band group whose V showed it, or -1 if the SK of the peak channel did
     * @param departure the mean of {@link Steadiness#departure} over its cells
     * @param sigmas how many σ that statistic lies from its value on noise
     * @param contrast the power of its peak channel divided by that of the channels beside it, minus 1
     */
    record Standing(Area area, int peak, int group, double departure, double sigmas, double contrast) implements Find {}
}
