/**
 * Public API. The spectral-kurtosis estimator, its thresholds, and the models of transients, after G. M. Nita,
 * "Spectral Kurtosis Statistics of Transient Signals" (2016), here called the paper.
 *
 * <p>A cell sums the power P of one channel over M spectra: S1 = ΣP, S2 = ΣP², S3 = ΣP³. A transient is on for a share
 * δ of them, its duty cycle, and while on adds ρ times the background's power, its SNR.
 *
 * <p>All values but {@link org.skua.statistics.FilledCells} are immutable and all functions pure, so any thread may
 * call them. A parameter out of range throws {@link java.lang.IllegalArgumentException}; sums that cannot be used give
 * NaN.
 */
package org.skua.statistics;
