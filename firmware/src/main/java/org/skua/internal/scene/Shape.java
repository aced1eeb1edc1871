package org.skua.internal.scene;

import java.util.Locale;

/** How the power of a burst goes with time. */
public enum Shape {
    FLAT,
    /** A Gaussian curve, cut off at e⁻⁹ of its peak. */
    BELL,
    /** A straight rise and a straight fall. */
    TRIANGLE,
    /** A straight rise over the first twentieth, then an exponential fall to e⁻⁵, as in a solar spike. */
    DECAY;

    private static final double RISE = 0.05;

    /** The share of the peak power, for {@code x} from 0 at the onset to 1 at the end. */
    double power(double x) {
        return switch (this) {
            case FLAT -> 1;
            case BELL -> StrictMath.exp(-36 * (x - 0.5) * (x - 0.5));
            case TRIANGLE -> 1 - Math.abs(2 * x - 1);
            case DECAY -> x < RISE ? x / RISE : StrictMath.exp(-5 * (x - RISE) / (1 - RISE));
        };
    }

    /** The name in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
