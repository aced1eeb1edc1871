package org.skua.internal.scene;

/**
 * The noise of a scene's receiver, and the gain that noise and signals pass through alike.
 *
 * @param noiseRms of each component, as a share of full scale, where the gain is 0 dB
 * @param edgeDb how far the gain falls from the middle of the band to its edges
 * @param rippleDb peak to peak, of a standing wave
 * @param ripples cycles of that wave across the band
 * @param driftDb peak to peak, of a sine in time
 */
public record Receiver(
        double noiseRms, double edgeDb, double rippleDb, int ripples, double driftDb, long driftPeriodSamples) {

    /** The drifting factor on the voltage. */
    double gainAt(long sample) {
        double cycles = (double) (sample % driftPeriodSamples) / driftPeriodSamples;
        return voltageRatio(driftDb / 2 * StrictMath.sin(2 * Math.PI * cycles));
    }

    static double voltageRatio(double decibels) {
        return StrictMath.pow(10, decibels / 20);
    }
}
