package org.skua.statistics;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.hipparchus.special.Erf;

/**
 * The lower tail of SK on noise, for one accumulation. It is interpolated between the exact thresholds at two distances,
 * since verdicts are decided between those. Immutable.
 *
 * @param logNear the logarithm of the threshold at {@link #NEAR_SIGMAS}, and likewise {@code logFar}
 */
record LowerTail(long spectra, double shape, double logNear, double logFar) {
    static final double NEAR_SIGMAS = 3.5;
    private static final double FAR_SIGMAS = 5.5;

    /** Solving the exact law costs more than all the rest of a verdict, and like bursts ask for the same tails. */
    private static final AtomicReferenceArray<LowerTail> RECENT = new AtomicReferenceArray<>(4096);

    static LowerTail of(long spectra, double shape) {
        int slot = (int) spectra & (RECENT.length() - 1);
        LowerTail tail = RECENT.get(slot);
        if (tail == null || tail.spectra != spectra || tail.shape != shape) {
            tail = new LowerTail(
                    spectra,
                    shape,
                    logThreshold(spectra, shape, NEAR_SIGMAS),
                    logThreshold(spectra, shape, FAR_SIGMAS));
            RECENT.set(slot, tail);
        }
        return tail;
    }

    /** How many σ a positive SK lies below that of noise. */
    double sigmasBelow(double sk) {
        return NEAR_SIGMAS + (Math.log(sk) - logNear) / (logFar - logNear) * (FAR_SIGMAS - NEAR_SIGMAS);
    }

    private static double logThreshold(long spectra, double shape, double sigmas) {
        return Math.log(Thresholds.exact(spectra, Erf.erfc(sigmas / Math.sqrt(2)) / 2, shape)
                .lower());
    }
}
