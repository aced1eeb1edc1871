package org.skua.detect;

/**
 * One transient, however many cells and adjacent channels it covers. Cells and spectra count from the detector's first
 * frame, lost frames and gaps included. A value that cannot be known is NaN.
 *
 * @param id counts a detector's events from 0, in the order in which they are counted
 * @param channel the channel of the peak
 * @param lastChannel inclusive
 * @param lastCell inclusive
 * @param durationSpectra from onset to end; for a burst within one cell, the time it was on
 * @param snr the power while on over the background's, the paper's ρ
 * @param evidence the strength of the verdict: the natural log of the likelihood ratio in its favour
 * @param ongoing the transient had not ended, so its duration is a lower limit
 */
public record Event(
        long id,
        EventClass eventClass,
        int channel,
        int firstChannel,
        int lastChannel,
        long firstCell,
        long lastCell,
        double startSpectrum,
        double durationSpectra,
        double durationSigma,
        double snr,
        double snrSigma,
        double evidence,
        boolean ongoing) {}
