package org.skua.detect;

import org.skua.statistics.Background;
import org.skua.statistics.Measurement;
import org.skua.statistics.TransientModel;

/**
 * Measures a burst as a box. The cells that it fills give its strength, and the power in the cells at each edge says how
 * much of them it covers. Both are linear in the sums, so their errors follow without a simulated factor. A burst too
 * short to fill a cell, or one that pulses, is measured as in the paper, from its SK.
 */
final class BoxFit {
    private final Burst burst;
    private final BurstShape shape;
    private final NoiseLaw law;
    private final EventClass eventClass;
    private final double period;

    private BoxFit(Burst burst, EventClass eventClass) {
        this.burst = burst;
        this.eventClass = eventClass;
        shape = burst.shape();
        law = burst.law;
        period = burst.sky.period();
    }

    static Extent measure(Burst burst, EventClass eventClass) {
        Extent extent = new BoxFit(burst, eventClass).fit();
        return burst.shape().clipped ? extent.withSnr(Double.NaN, Double.NaN) : extent;
    }

    private Extent fit() {
        int edge = edgeCells();
        long first = shape.boxFirst + edge;
        long last = shape.boxLast - edge;
        Level level = first <= last ? level(first, last) : null;
        if (level == null || !(level.excess > 0)) {
            return withinCells();
        }
        double before = edgeExcess(first - 2L * edge, first - 1) / level.excess;
        double after = edgeExcess(last + 1, last + 2L * edge) / level.excess;
        double gap = burst.sky.config().gapSpectra();
        double start = Math.max(first - before, (double) Math.max(burst.first - edge, 0)) * period - gap / 2;
        double cells = last - first + 1 + before + after;
        double sigma = Math.sqrt(edgeVariance(level, before + after, 4 * edge) * period * period + gap * gap / 6);
        boolean edgesSeen =
                !Double.isNaN(burst.trace.excess(shape.boxFirst - 1) + burst.trace.excess(shape.boxLast + 1));
        double snrSigma = Math.sqrt(level.variance + baselineVariance() * square(1 + level.excess));
        Extent box =
                new Extent(Math.max(start, 0), cells * period, edgesSeen ? sigma : Double.NaN, level.excess, snrSigma);
        if (isSteady()) {
            return box;
        }
        Measurement pulses = invert(first, last);
        return box.withSnr(pulses.snr(), pulses.snrSigma());
    }

    /** The cells on each side of an edge in which it may lie: more for a burst that is faint beside its scatter. */
    private int edgeCells() {
        if (burst.sky.cellsAreSnapshots()) {
            return 0;
        }
        double sigmas = shape.level / (1 + shape.level) / law.powerSigma;
        int most = (int) Math.min(Trace.GUARD_CELLS, (shape.boxLast - shape.boxFirst) / 4);
        return (int) Math.max(1, Math.min(most, Math.ceil(12 / (sigmas * sigmas))));
    }

    /** The mean excess of the filled cells, its variance, and that of one such cell. */
    private record Level(double excess, double variance, double cellVariance) {}

    private Level level(long first, long last) {
        int cells = 0;
        double sum = 0;
        double squares = 0;
        for (long cell = first; cell <= last; cell++) {
            double excess = burst.trace.excess(cell);
            if (!Double.isNaN(excess)) {
                cells++;
                sum += excess;
                squares += excess * excess;
            }
        }
        double mean = sum / cells;
        boolean carrier = eventClass == EventClass.COHERENT;
        double cellVariance = law.powerVariance * (carrier ? 1 + 2 * mean : square(1 + mean));
        // A burst that is plainly not flat gets the scatter that it shows.
        double scatter = (squares - sum * mean) / (cells - 1);
        if (scatter > cellVariance * (1 + 5 * Math.sqrt(2.0 / (cells - 1)))) {
            cellVariance = scatter;
        }
        return new Level(mean, cellVariance / cells, cellVariance);
    }

    private double edgeExcess(long first, long last) {
        double sum = 0;
        for (long cell = first; cell <= last; cell++) {
            double excess = burst.trace.excess(cell);
            sum += Double.isNaN(excess) ? 0 : excess;
        }
        return sum;
    }

    /** The variance, in cells², of the part that is on among so many edge cells. */
    private double edgeVariance(Level level, double on, int cells) {
        double off = Math.max(cells - on, 0);
        double variance = Math.max(on, 0) * level.cellVariance
                + off * law.powerVariance
                + on * on * level.variance
                + off * off * baselineVariance();
        return variance / square(level.excess);
    }

    /** Whether the burst is on all through its cells, so that their power is its SNR. */
    private boolean isSteady() {
        SkEvidence sk = shape.evidence();
        if (sk.isEmpty()) {
            return true;
        }
        return (eventClass == EventClass.COHERENT ? sk.fromCarrier() : sk.fromNoise()) < Classifier.FIT_SIGMAS;
    }

    private Extent withinCells() {
        Measurement on = invert(burst.first, burst.last);
        double spectra = (double) burst.cells() * law.m;
        double duration = on.duty() * spectra;
        double start = burst.first * period;
        // The share of the energy in the first cell places the onset. Within one cell nothing does.
        double inFirst = duration * burst.trace.excess(burst.first) / shape.energy;
        if (burst.cells() > 1 && inFirst > 0) {
            start += Math.max(law.m - inFirst, 0);
        }
        return new Extent(start, duration, on.dutySigma() * spectra, on.snr(), on.snrSigma());
    }

    /** Duty cycle and SNR from the sums of a run of cells. They depend on the model, so they need a verdict. */
    private Measurement invert(long first, long last) {
        Trace.Moments x = burst.trace.moments(first, last);
        if (eventClass == EventClass.UNRESOLVED || law.shape != 1 || x.cells() == 0) {
            return new Measurement(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        long spectra = (long) x.cells() * law.m;
        TransientModel model = eventClass == EventClass.COHERENT ? TransientModel.COHERENT : TransientModel.GAUSSIAN;
        return model.measure(x.x1() * spectra, x.x2() * spectra, spectra, new Background(1, 1 / baselineVariance()));
    }

    private double baselineVariance() {
        return burst.baselineVariance * law.powerVariance;
    }

    private static double square(double x) {
        return x * x;
    }
}
