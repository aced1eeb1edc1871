package org.skua.internal.detect.group;

import org.skua.internal.detect.track.Moments;

/**
 * Fits a straight line to an event's energy in time and frequency, and tells from it whether the event drifts, is one
 * spectral line, or fills the band.
 */
final class Ridge {
    /** An event drifts only if the line explains at least this share of its variance. */
    private static final double DRIFTING = 0.5;

    /**
     * It must also travel further than two hops that happen to adjoin. This is the least variance along the line, in
     * channels², and is that of an even sweep over 12 channels.
     */
    private static final double LEAST_TRAVEL = 12;

    /**
     * If the line explains less than this share, a pulse across the band came all at one time, as far as the cells can
     * tell.
     */
    private static final double SIMULTANEOUS = 0.02;

    /**
     * An event fills the band if its σ in frequency is at least this share of the band's width. One that covers the
     * band evenly has 0.29.
     */
    private static final double FILLING = 1.0 / 6;

    /** A spectral line has a variance of under this many channels² through any window. */
    private static final double LINE = 1;

    /** A variance below this is only rounding error: the event lies in one channel, or in one cell of time. */
    private static final double ROUNDING = 1e-3;

    private Ridge() {}

    static boolean drifts(Moments moments) {
        return explained(moments) >= DRIFTING && moments.channelVariance() * explained(moments) >= LEAST_TRAVEL;
    }

    static boolean isLine(Moments moments) {
        return moments.channelVariance() <= LINE;
    }

    static boolean fillsBand(Moments moments, int channels) {
        return Math.sqrt(moments.channelVariance()) >= FILLING * channels;
    }

    /**
     * The slope in channels a cell; NaN for an event that lies within one cell of time, or came in all the band at
     * once.
     *
     * <p>Where the band's edges cut an event off, each channel still has its true mean time, so time is fitted against
     * frequency. Otherwise each cell of time has its true mean frequency, and the fit goes the other way.
     */
    static double slope(Moments moments, int channels) {
        if (fillsBand(moments, channels)) {
            return explained(moments) > SIMULTANEOUS ? moments.channelVariance() / moments.covariance() : Double.NaN;
        }
        if (!(moments.timeVariance() > ROUNDING)) {
            return Double.NaN;
        }
        return moments.channelVariance() > ROUNDING ? moments.covariance() / moments.timeVariance() : 0;
    }

    private static double explained(Moments moments) {
        double spread = moments.timeVariance() * moments.channelVariance();
        return spread > ROUNDING * ROUNDING ? moments.covariance() * moments.covariance() / spread : 0;
    }
}
