package org.skua.internal.detect.group;

import org.skua.internal.detect.track.Moments;

/** The line along which an event's energy lies in time and frequency. */
final class Ridge {
    /** An event drifts if the line explains this share of its spread. */
    private static final double DRIFTING = 0.5;

    /** And if it travels further than two hops that happen to adjoin: this variance is that of 12 channels. */
    private static final double LEAST_TRAVEL = 12;

    /** Below this share, a pulse across the band came at one time, as far as the cells can tell. */
    private static final double SIMULTANEOUS = 0.02;

    /** An event that covers the band evenly has a σ of 0.29 of its width. One with more than this fills the band. */
    private static final double FILLING = 1.0 / 6;

    /** A spectral line has a variance of under this many channels² through any window. */
    private static final double LINE = 1;

    /** A variance below this is that of one channel, or one cell of time. */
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
