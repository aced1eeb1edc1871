package org.skua.internal.detect.group;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.cells.BestRun;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Lags;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.judge.BoxFit;
import org.skua.internal.detect.judge.Extent;
import org.skua.internal.detect.judge.Trace;
import org.skua.internal.detect.judge.Verdict;
import org.skua.internal.detect.track.Track;

/**
 * Records the {@link Trace} of an event while its frames are in the history. The trace normally follows the peak
 * channel. For a wide burst with a flat top it is the mean over that top, because there the brightest channel is just
 * the one that noise raised most, and would overstate the SNR.
 */
final class LightCurve {
    /** The top of a burst is flat if its channels scatter by at most this many σ more than noise gives. */
    private static final double FLAT_SIGMAS = 4;

    /**
     * The trace starts again on a later track only if that is this many times brighter, so that it does not jump
     * between tracks of equal strength.
     */
    private static final double BRIGHTER = 1.5;

    private final Sky sky;
    private @Nullable Trace trace;
    private double level;
    private int peak;
    private int firstChannel;
    private int lastChannel;

    /** The first and the last cell of the event in those channels. */
    private long firstCell = Long.MAX_VALUE;

    private long lastCell = Long.MIN_VALUE;

    /** The last frame whose gain was final at the latest update. */
    private long settledTo;

    private boolean cut;
    private boolean whole;

    LightCurve(Sky sky) {
        this.sky = sky;
    }

    boolean hasBegun() {
        return trace != null;
    }

    /**
     * Whether the event outlasted the longest trace that is kept. If so, the end of the trace is not the end of the
     * event.
     */
    boolean isCut() {
        return cut;
    }

    /** Whether every update since the trace began has recorded its cells. Only then can it be measured. */
    boolean isWhole() {
        return whole;
    }

    int peak() {
        return peak;
    }

    /**
     * Copies in what the history holds of an event. It must be called before the cells around the event leave.
     *
     * @param recording if false, only the peak channel is found, and the trace is given up
     */
    void update(List<Track> tracks, boolean recording) {
        History history = sky.history();
        Track leader = Pieces.leader(tracks);
        if (trace == null || (leader.level() > BRIGHTER * level && leader.firstCell >= history.oldest())) {
            begin(leader, tracks);
        }
        whole &= recording;
        if (!whole) {
            return;
        }
        Trace current = Objects.requireNonNull(trace);
        long firstBefore = firstCell;
        long lastBefore = lastCell;
        long end = current.origin() + Trace.GUARD_CELLS + sky.channels().setup.longestBurstCells() + History.CELLS;
        for (Track track : tracks) {
            if (track.firstChannel <= lastChannel && track.lastChannel >= firstChannel) {
                firstCell = Math.max(Math.min(firstCell, track.firstCell), current.origin());
                lastCell = Math.min(Math.max(lastCell, track.lastCell()), end);
                cut |= track.lastCell() > end;
            }
        }
        long last = Math.min(lastCell + Trace.GUARD_CELLS, history.newest());
        // A cell need not be recorded again if it was already inside the event, and already had its final gain, at the
        // last update.
        long from = firstCell == firstBefore ? Math.min(lastBefore, settledTo) : current.origin();
        for (long cell = Math.max(Math.max(from, current.origin()), history.oldest()); cell <= last; cell++) {
            record(current, cell);
        }
        settledTo = history.newest() - Lags.WIDE_SEARCH;
    }

    private void record(Trace into, long cell) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        boolean outside = cell < firstCell || cell > lastCell;
        float[] excess = sky.background().excessRow(cell);
        for (int c = firstChannel; c <= lastChannel; c++) {
            if (sky.background().isUsable(c, cell)) {
                // Another event that follows closely must not pass for an edge of this one.
                boolean foreign = outside && sky.tracks().holder(c, cell) != null;
                double power = foreign ? 1 : 1.0 + excess[c];
                sum += power;
                squares += power * power * sky.history().spread(c, cell);
                count++;
            }
        }
        into.put(cell, sum / count - 1, squares / count);
    }

    private void begin(Track leader, List<Track> tracks) {
        int low = leader.firstChannel;
        int high = leader.lastChannel;
        long start = leader.firstCell;
        for (Track track : tracks) {
            low = Math.min(low, track.firstChannel);
            high = Math.max(high, track.lastChannel);
            start = Math.min(start, track.firstCell);
        }
        peak = leader.firstChannel;
        firstChannel = leader.firstChannel;
        lastChannel = leader.lastChannel;
        if (high > low) {
            chooseChannels(leader, low, spectrum(leader, tracks, low, high));
        }
        int width = lastChannel - firstChannel + 1;
        level = leader.level();
        whole = true;
        firstCell = Long.MAX_VALUE;
        lastCell = Long.MIN_VALUE;
        trace = new Trace(
                Math.max(start - Trace.GUARD_CELLS, sky.history().oldest()),
                sky.channels().law(peak),
                width / sky.channels().dependence(width),
                leader.levelCells);
    }

    /** The mean excess of each channel over the leader's frames; NaN in a channel where the event has no track then. */
    private double[] spectrum(Track leader, List<Track> tracks, int low, int high) {
        double[] means = new double[high - low + 1];
        Arrays.fill(means, Double.NaN);
        long first = Math.max(leader.firstCell, sky.history().oldest());
        for (Track track : tracks) {
            for (int c = track.firstChannel; c <= track.lastChannel; c++) {
                if (Double.isNaN(means[c - low]) && track.firstCell <= leader.lastCell() && track.lastCell() >= first) {
                    double sum = 0;
                    for (long cell = first; cell <= leader.lastCell(); cell++) {
                        sum += sky.background().excessRow(cell)[c];
                    }
                    means[c - low] = sum / (double) (leader.lastCell() - first + 1);
                }
            }
        }
        return means;
    }

    /** Finds the peak among the leader's channels, and moves the trace to the burst's top if that is flat. */
    private void chooseChannels(Track leader, int low, double[] means) {
        for (int c = leader.firstChannel; c <= leader.lastChannel; c++) {
            peak = means[c - low] > means[peak - low] ? c : peak;
        }
        BestRun run = new BestRun();
        run.reset(peak, peak);
        for (int i = 0; i < means.length; i++) {
            run.add(low + i, (Double.isNaN(means[i]) ? 0 : means[i]) - leader.level() * 0.4);
        }
        // The window rounds off the sides of a flat top, so those channels are left out.
        int margin = sky.channels().setup.leakyChannels() ? 2 : 0;
        int first = (int) run.first() + margin;
        int last = (int) run.last() - margin;
        if (last - first >= 2 && isFlat(means, first - low, last - low, leader.length())) {
            firstChannel = first;
            lastChannel = last;
        }
    }

    private boolean isFlat(double[] means, int first, int last, long frames) {
        int count = 0;
        double sum = 0;
        double squares = 0;
        for (int i = first; i <= last; i++) {
            if (!Double.isNaN(means[i])) {
                count++;
                sum += means[i];
                squares += means[i] * means[i];
            }
        }
        NoiseLaw law = sky.channels().law(peak);
        // A burst may cover only part of its first and last frames, so its scatter is taken as that of one frame fewer.
        double expected = Math.pow(1 + sum / count, 2)
                * law.powerVariance
                * (1 / Math.max(0.5, frames - 1.0) + 1 / sky.background().levelCells(peak));
        double slack = FLAT_SIGMAS * Math.sqrt(2 * sky.channels().dependence(count) / count);
        return (squares - sum * sum / count) / (count - 1) < expected * (1 + slack);
    }

    /** Measures the event in its trace, which must have been {@linkplain #update updated} at least once. */
    Extent measure(Verdict verdict) {
        return BoxFit.measure(Objects.requireNonNull(trace), firstCell, lastCell, verdict, sky.channels().setup);
    }
}
