package org.skua.internal.detect.judge;

/** When an event began, how long it lasted and how strong it was, as in the public {@code Event}; NaN where unknown. */
public record Extent(double startSpectrum, double durationSpectra, double durationSigma, double snr, double snrSigma) {
    /** A copy with the same SNR but another start and duration. The error of that duration is NaN. */
    public Extent over(double start, double spectra) {
        return new Extent(start, spectra, Double.NaN, snr, snrSigma);
    }

    Extent withSnr(double value, double sigma) {
        return new Extent(startSpectrum, durationSpectra, durationSigma, value, sigma);
    }
}
