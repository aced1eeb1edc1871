package org.skua.internal.detect.group;

import java.util.List;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.judge.Extent;
import org.skua.internal.detect.track.Moments;
import org.skua.internal.detect.track.StandingTrack;
import org.skua.statistics.TransientModel;

/** Describes a group as it stands. */
final class Findings {
    /** An event whose energy is spread in time this much more than that of its fitted box is no box. */
    private static final double SPREAD = 1.1;

    /** Lumping energy into cells adds up to this much to its variance in time, in cells². */
    private static final double LUMPING = 0.2;

    /** A burst in up to so many cells may fill none of them. Its duration is then the time that it was on. */
    private static final int SHORT_CELLS = 2;

    private Findings() {}

    static Finding of(Group group, Channels channels) {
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
     * A sweep, a bell or a burst with a tail lasts longer than the box that fits its peak, and is given its whole span.
     */
    private static boolean isBox(Moments moments, double cells) {
        return moments.timeVariance() <= SPREAD * SPREAD * cells * cells / 12 + LUMPING;
    }

    /** A standing carrier's SNR comes from its SK, and so does the error. The others have none. */
    private static double snrSigma(StandingTrack standing, NoiseLaw law) {
        if (standing.isWide() || !standing.isSteady()) {
            return Double.NaN;
        }
        double snr = standing.snr();
        double skVariance = TransientModel.COHERENT.skVariance(law.m * standing.measuredCells(), 1, snr);
        return Math.sqrt(skVariance) * Math.pow(1 + snr, 3) / (2 * snr);
    }
}
