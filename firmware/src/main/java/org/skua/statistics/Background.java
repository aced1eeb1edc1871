package org.skua.statistics;

/**
 * The noise of a channel without the transient.
 *
 * @param power μ, the mean of P
 * @param spectra how many spectra that mean was taken over; infinite where it is known exactly
 */
public record Background(double power, double spectra) {
    public Background {
        Require.that(power > 0 && Double.isFinite(power), "the background's power must be finite and positive", power);
        Require.that(spectra >= 1, "the background must come from at least 1 spectrum", spectra);
    }

    /** A background whose power has no error. */
    public static Background known(double power) {
        return new Background(power, Double.POSITIVE_INFINITY);
    }
}
