package org.skua.internal.product;

import org.skua.detect.DetectorConfig;
import org.skua.detect.Flags;

/**
 * Says which cells go into the clean spectrum. Clean cells and Gaussian transients always do, and suspect cells do if
 * {@code keepSuspect} is set. Coherent cells, unusable cells and masked channels never do. Immutable.
 */
public record CleanRule(DetectorConfig config, boolean keepSuspect) {
    /** Judges one cell by its flag and its S1 as the detector gives it back, which is 0 where the cell is unusable. */
    public boolean keeps(int channel, byte flag, float s1) {
        return switch (flag) {
            case Flags.CLEAN, Flags.GAUSSIAN -> s1 > 0;
            case Flags.SUSPECT -> keepSuspect && s1 > 0 && !config.isMasked(channel);
            default -> false;
        };
    }
}
