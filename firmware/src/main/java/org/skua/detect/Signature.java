package org.skua.detect;

import org.jspecify.annotations.Nullable;

/** The mean departure of SK from 1 over some cells of one channel, with no single cell counting for too much. */
final class Signature {
    /** A cell counts for at most this many sigmas, so that one impulse is no signature. */
    static final double CAP_SIGMAS = 3;

    /** Pulses that take most cells past the thresholds are an emission; fewer only make the background restless. */
    private static final double PULSED_SIGMAS = 2.3;

    /** The cells by which a channel's present state is judged. */
    static final int RECENT_CELLS = 32;

    private static final double SURE_SIGMAS = 6;
    private static final int FEWEST_CELLS = 4;

    /** Where the bright cells hold a carrier, an SK this low in the quietest shows that they hold it too. */
    private static final double FADED_SIGMAS = 3;

    private final NoiseLaw law;
    private double sum;
    private double skSum;

    /** As {@link #sum}, with low cells capped too. */
    private double cappedSum;

    private int cells;

    Signature(NoiseLaw law) {
        this.law = law;
    }

    /** Over the cells of the history from one to another. */
    static Signature of(Sky sky, int channel, long first, long last) {
        Signature signature = new Signature(sky.channels().law(channel));
        for (long cell = first; cell <= last; cell++) {
            signature.add(sky.history().sk(channel, cell));
        }
        return signature;
    }

    static double sigmas(NoiseLaw law, double sk) {
        return Math.min((sk - 1) / law.skSigma, CAP_SIGMAS);
    }

    void add(double sk) {
        if (!Double.isNaN(sk)) {
            sum += sigmas(law, sk);
            cappedSum += Math.max(sigmas(law, sk), -CAP_SIGMAS);
            skSum += sk;
            cells++;
        }
    }

    void clear() {
        sum = 0;
        cappedSum = 0;
        skSum = 0;
        cells = 0;
    }

    int cells() {
        return cells;
    }

    /** In units of the scatter of one cell's SK. */
    double mean() {
        return sum / cells;
    }

    double meanSk() {
        return skSum / cells;
    }

    /** Whether SK is low by so many sigmas, for a less strict test where a carrier is already suspected. */
    boolean isCarrier(double sigmas) {
        return cappedSum < -sigmas * Math.sqrt(cells) && -mean() * law.skSigma > Standing.LEAST_DEFICIT;
    }

    /**
     * The signature of what stands all through a run of cells, if anything does, where this is that of their quietest.
     * Those of a carrier that dips look pulsed, and those of one that fades show it only faintly.
     */
    @Nullable
    Signature standingAmong(Sky sky, int channel, long first, long last) {
        if (!isStanding() && !isCarrier(FADED_SIGMAS)) {
            return null;
        }
        Signature whole = of(sky, channel, first, last);
        return whole.isStanding() ? whole : isStanding() ? this : null;
    }

    /** Whether a carrier or a train of pulses is there all through these cells. */
    boolean isStanding() {
        if (cells < FEWEST_CELLS || Math.abs(sum) < SURE_SIGMAS * Math.sqrt(cells)) {
            return false;
        }
        return sum < 0
                ? -mean() * law.skSigma > Standing.LEAST_DEFICIT
                : mean() > PULSED_SIGMAS && meanSk() > 1 + Math.max(Standing.LEAST_SURPLUS, SURE_SIGMAS * law.skSigma);
    }
}
