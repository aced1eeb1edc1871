package org.skua.statistics;

/**
 * A transient as one cell shows it, with one-σ errors. Noise can take the duty cycle past 1, and it is not clipped, so
 * that means over many cells stay fair. All is NaN where the model cannot explain the cell.
 *
 * @param duty δ; times M, it is the duration in spectra
 * @param snr ρ
 */
public record Measurement(double duty, double dutySigma, double snr, double snrSigma) {
    static final Measurement NONE = new Measurement(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
