package org.skua.internal.detect.search;

import org.skua.internal.detect.cells.Area;

/** What a search gives to the tracker. */
public sealed interface Find {
    Area area();

    /**
     * A box whose power differs from the background's.
     *
     * @param lagged it comes from the wide search, and is to be followed at that search's lag
     */
    record Power(Area area, boolean rise, boolean lagged) implements Find {}

    /**
     * A signal that is part of the background's power, so that only its steadiness shows it, or its pulses.
     *
     * @param group the band group whose sum showed it, or -1 where it was the SK of the peak channel
     * @param departure the mean of {@link Steadiness#departure} over its cells
     * @param sigmas how far it lies from noise
     * @param contrast the power of its peak channel over that of the channels beside it, less 1
     */
    record Standing(Area area, int peak, int group, double departure, double sigmas, double contrast) implements Find {}
}
