package org.skua.statistics;

/**
 * A transient of constant strength. Its methods give the multiscale profile that it is expected to cause: each
 * describes an accumulation that starts at spectrum 0 and has run for the given number of spectra.
 */
public record Transient(TransientModel model, double startSpectrum, double durationSpectra, double snr) {
    public Transient {
        Require.that(Double.isFinite(startSpectrum), "the start must be finite", startSpectrum);
        Require.that(durationSpectra >= 0, "the duration must not be negative", durationSpectra);
        Require.snr(snr);
    }

    /** The share of the accumulation in which the transient is on. */
    public double duty(long spectra) {
        Require.length(spectra);
        return dutyBetween(0, (double) spectra);
    }

    /** The mean power of the accumulation, in units of the background's. */
    public double expectedPower(long spectra) {
        return 1 + duty(spectra) * snr;
    }

    /** The mean SK of the accumulation. */
    public double expectedSk(long spectra) {
        return model.meanSk(spectra, duty(spectra), snr);
    }

    /** The scatter of SK about its mean. */
    public double skSigma(long spectra) {
        return Math.sqrt(model.skVariance(spectra, duty(spectra), snr));
    }

    double dutyBetween(double from, double to) {
        return Math.max(0, Math.min(to, startSpectrum + durationSpectra) - Math.max(from, startSpectrum)) / (to - from);
    }
}
