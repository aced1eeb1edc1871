package org.skua.statistics;

/**
 * The duty cycle and SNR of a transient, measured from one cell, with one-σ errors. Noise can take the duty cycle past
 * 1. It is not clipped, because that would bias a mean over many cells. Every value is NaN where the model cannot
 * explain the cell.
 *
 * @param duty δ, the share of the cell in which the transient is on; times M, it is the duration in spectra
 * @param snr ρ, the transient's power while it is on, divided by the background's
 */
public record Measurement(double duty, double dutySigma, double snr, double snrSigma) {
    static final Measurement NONE = new Measurement(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
