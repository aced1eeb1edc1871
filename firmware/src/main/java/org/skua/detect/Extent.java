package org.skua.detect;

/** When an emission began, how long it lasted and how strong it was, as in {@link Event}; NaN where unknown. */
record Extent(double startSpectrum, double durationSpectra, double durationSigma, double snr, double snrSigma) {
    Extent withDuration(double spectra, double sigma) {
        return new Extent(startSpectrum, spectra, sigma, snr, snrSigma);
    }

    Extent withSnr(double value, double sigma) {
        return new Extent(startSpectrum, durationSpectra, durationSigma, value, sigma);
    }
}
