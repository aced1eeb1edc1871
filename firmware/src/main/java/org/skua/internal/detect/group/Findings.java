package org.skua.internal.detect.group;

import java.util.List;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.judge.Extent;
import org.skua.internal.detect.track.Moments;
import org.skua.internal.detect.track.StandingTrack;
import org.skua.statistics.TransientModel;

/** Measures a group in its present state, and describes it as a {@link Finding}. */
final class Findings {
    /**
     * An event is not box-shaped if the standard deviation of its energy in time is more than this many times that of
     * its fitted box.
     */
    private static final double SPREAD = 1.1;

    /** Binning an event's energy into whole cells adds up to this much to its variance in time, in cells². */
    private static final double LUMPING = 0.2;

    /**
     * A burst that spans up to this many cells may fill none of them. Its duration is then the time for which it was
     * on, and not its span.
     */
    private static final int SHORT_CELLS = 2;

    private Findings() {}

    /** @param measuring if false, the event gets just the span of its cells, and no SNR */
    static Finding of(Group group, Channels channels, boolean measuring) {
        List<Area> outline = group.outline();
        Area bounds = Outline.bounds(outline);
        Moments moments = group.moments();
        double period = channels.setup.periodSpectra();
        double start = bounds.firstCell() * period;
        double span = (bounds.lastCell() - bounds.firstCell() + 1) * period;
        int peak;
        Extent extent;
        if (group.leader() instanceof StandingTrack standing) {
            peak = standing.peak();
            extent = new Extent(start, span, Double.NaN, standing.snr(), snrSigma(standing, channels.law(peak)));
        } else if (!measuring || !group.curve.isWhole()) {
            peak = group.curve.peak();
            extent = new Extent(start, span, Double.NaN, Double.NaN, Double.NaN);
        } else {
            peak = group.curve.peak();
            extent = group.curve.measure(group.verdict());
            if (span > SHORT_CELLS * period
                    && (group.verdict().isImpulses()
                            || group.curve.isCut()
                            || !isBox(moments, extent.durationSpectra() / period))) {
                extent = extent.over(start, span);
            }
        }
        double drift = Ridge.slope(moments, channels.count) / period;
        return new Finding(group.id, group.verdict(), peak, bounds, extent, group.isUnfinished(), drift, outline);
    }

    /**
     * Whether a box of the fitted length describes the event. A sweep, a bell-shaped burst or one with a tail lasts
     * longer than the box that fits its peak, and is given its whole span instead.
     */
    private static boolean isBox(Moments moments, double cells) {
        return moments.timeVariance() <= SPREAD * SPREAD * cells * cells / 12 + LUMPING;
    }

    /**
     * The error of a standing carrier's SNR, propagated from that of its SK. Other standing signals have no known
     * error, and give NaN.
     */
    private static double snrSigma(StandingTrack standing, NoiseLaw law) {
        if (standing.isWide() || !standing.isSteady()) {
            return Double.NaN;
        }
        double snr = standing.snr();
        double skVariance = TransientModel.COHERENT.skVariance(law.m * standing.measuredCells(), 1, snr);
        return Math.sqrt(skVariance) * Math.pow(1 + snr, 3) / (2 * snr);
    }
}
