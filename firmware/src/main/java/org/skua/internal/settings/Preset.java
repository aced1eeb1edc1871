package org.skua.internal.settings;

import java.util.Arrays;
import java.util.Map;

/** Shorthands for the cell length and the gap of the instruments in Nita's paper. */
public enum Preset {
    /** Any other choice. Asking for it changes nothing. */
    CUSTOM(0, 0),
    /** M = 97 with no gap. */
    M97(97, 0),
    /** The EOVSA Subsystem Testbed: M = 9766 with no gap. */
    M9766(9766, 0),
    /** The FASR Subsystem Testbed: cells of 100 µs, 20 ms apart, so a gap of 200 cells. */
    FST(97, 19_400);

    private final int accumulationLength;
    private final int gapSpectra;

    Preset(int accumulationLength, int gapSpectra) {
        this.accumulationLength = accumulationLength;
        this.gapSpectra = gapSpectra;
    }

    static Preset of(int accumulationLength, int gapSpectra) {
        return Arrays.stream(values())
                .filter(preset -> preset.accumulationLength == accumulationLength && preset.gapSpectra == gapSpectra)
                .findFirst()
                .orElse(CUSTOM);
    }

    /** The values that the preset stands for. */
    Map<Setting<?>, Object> expansion() {
        return this == CUSTOM
                ? Map.of()
                : Map.of(Keys.ACCUMULATION_LENGTH, accumulationLength, Keys.GAP_SPECTRA, gapSpectra);
    }
}
