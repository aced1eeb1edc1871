package org.skua.internal.detect.judge;

import org.skua.internal.detect.cells.BestRun;
import org.skua.internal.detect.cells.Setup;
import org.skua.internal.detect.judge.Verdict.Basis;
import org.skua.internal.detect.judge.Verdict.Kind;
import org.skua.statistics.FilledCells;
import org.skua.statistics.Measurement;
import org.skua.statistics.TransientModel;

/**
 * Measures a burst as a box: it switches on, keeps one strength, and switches off. The cells that it fills give its
 * strength, and the power in the cells at each edge says how much of them it covers. Both are linear in the sums, so
 * their errors need no correction factor from simulation. A burst that is too short to fill a cell, or that pulses, is
 * measured from its second moment instead, as in Nita (2016).
 */
public final class BoxFit {
    /** An SK this many σ above that of a steady burst shows that the burst pulses. */
    private static final double PULSED_SIGMAS = 3.5;

    /** The mean excess of the filled cells, the variance of that mean, and the variance of one such cell. */
    private record Level(double excess, double variance, double cellVariance) {}

    private final Trace trace;
    private final Setup setup;
    private final Verdict verdict;
    private final long firstCell;
    private final long lastCell;

    /**
     * Whether the burst has the statistics of a carrier in a single channel. A wide transmitter is coherent, but looks
     * like noise there.
     */
    private final boolean carrier;

    /** The run of cells whose excess is more than half of {@link #boxLevel}, which in turn is their mean excess. */
    private long boxFirst;

    private long boxLast;
    private double boxLevel;

    private BoxFit(Trace trace, long firstCell, long lastCell, Verdict verdict, Setup setup) {
        this.trace = trace;
        this.firstCell = firstCell;
        this.lastCell = lastCell;
        this.verdict = verdict;
        this.setup = setup;
        carrier = verdict.kind() == Kind.COHERENT && verdict.basis() != Basis.BAND_SUMS;
    }

    /**
     * Measures the burst that a trace holds from one cell to another. If any of its frames was clipped, the SNR is NaN.
     */
    public static Extent measure(Trace trace, long firstCell, long lastCell, Verdict verdict, Setup setup) {
        Extent extent = new BoxFit(trace, firstCell, lastCell, verdict, setup).fit();
        for (long cell = firstCell; cell <= lastCell; cell++) {
            if (Double.isNaN(trace.square(cell)) && !Double.isNaN(trace.excess(cell))) {
                return extent.withSnr(Double.NaN, Double.NaN);
            }
        }
        return extent;
    }

    private Extent fit() {
        findBox();
        int edge = edgeCells();
        long first = boxFirst + edge;
        long last = boxLast - edge;
        Level level = level(first, last);
        if (!(level.excess > 0)) {
            return withinCells();
        }
        double period = setup.periodSpectra();
        double gap = setup.gapSpectra();
        double before = energy(first - 2L * edge, first - 1) / level.excess;
        double after = energy(last + 1, last + 2L * edge) / level.excess;
        // A burst that is not flat can have more energy at an edge than a box could put in those cells, so the edges
        // are kept near the cells in which it was seen.
        double onset = Math.max(first - before, (double) Math.max(firstCell - edge, trace.origin()));
        double cells = Math.min(last + 1 + after, (double) Math.min(lastCell + 1 + edge, trace.end())) - onset;
        double start = onset * period - gap / 2;
        double sigma = Math.sqrt(edgeVariance(level, before + after, 4 * edge) * period * period + gap * gap / 6);
        boolean edgesSeen = !Double.isNaN(trace.excess(boxFirst - 1) + trace.excess(boxLast + 1));
        double snrSigma = Math.sqrt(level.variance + levelVariance() * Math.pow(1 + level.excess, 2));
        Extent box =
                new Extent(Math.max(start, 0), cells * period, edgesSeen ? sigma : Double.NaN, level.excess, snrSigma);
        if ((verdict.basis() == Basis.BAND_SUMS && verdict.kind() == Kind.COHERENT) || !pulses(first, last)) {
            return box;
        }
        Measurement on = invert(first, last);
        return box.withSnr(on.snr(), on.snrSigma());
    }

    private void findBox() {
        boxLevel = energy(firstCell, lastCell) / (double) (lastCell - firstCell + 1);
        BestRun run = new BestRun();
        for (int pass = 0; pass < 3; pass++) {
            run.reset(firstCell, lastCell);
            for (long cell = firstCell; cell <= lastCell; cell++) {
                double excess = trace.excess(cell);
                run.add(cell, Double.isNaN(excess) ? 0 : excess - boxLevel / 2);
            }
            boxFirst = run.first();
            boxLast = run.last();
            boxLevel = level(boxFirst, boxLast).excess;
        }
    }

    /**
     * How many cells to either side of its apparent place an edge may really lie. The fainter the burst is compared
     * with its scatter, the more there are.
     */
    private int edgeCells() {
        if (setup.cellsAreSnapshots()) {
            return 0;
        }
        double sigmas = boxLevel / (1 + boxLevel) / Math.sqrt(trace.noiseVariance());
        int most = (int) Math.min(Trace.GUARD_CELLS, (boxLast - boxFirst) / 4);
        return (int) Math.max(1, Math.min(most, Math.ceil(12 / (sigmas * sigmas))));
    }

    private Level level(long first, long last) {
        int cells = 0;
        double sum = 0;
        double squares = 0;
        for (long cell = first; cell <= last; cell++) {
            double excess = trace.excess(cell);
            if (!Double.isNaN(excess)) {
                cells++;
                sum += excess;
                squares += excess * excess;
            }
        }
        double mean = sum / cells;
        double cellVariance = trace.noiseVariance() * (carrier ? 1 + 2 * mean : (1 + mean) * (1 + mean));
        // If the cells scatter clearly more than those of a flat burst would, their measured variance is used instead.
        double scatter = (squares - sum * mean) / (cells - 1);
        if (scatter > cellVariance * (1 + 5 * Math.sqrt(2.0 / (cells - 1)))) {
            cellVariance = scatter;
        }
        return new Level(mean, cellVariance / cells, cellVariance);
    }

    /** The summed excess of a run of cells; lost ones count for nothing. */
    private double energy(long first, long last) {
        double sum = 0;
        for (long cell = first; cell <= last; cell++) {
            double excess = trace.excess(cell);
            sum += Double.isNaN(excess) ? 0 : excess;
        }
        return sum;
    }

    /**
     * The variance, in cells², of the time {@code on} for which the burst is on within the given number of edge cells.
     */
    private double edgeVariance(Level level, double on, int cells) {
        double off = Math.max(cells - on, 0);
        double variance = Math.max(on, 0) * level.cellVariance
                + off * trace.noiseVariance()
                + on * on * level.variance
                + off * off * levelVariance();
        return variance / (level.excess * level.excess);
    }

    /** Whether the burst goes on and off within its cells, so that their power is not its SNR. */
    private boolean pulses(long first, long last) {
        FilledCells filled = new FilledCells(trace.law.m, trace.law.shape, 1);
        for (long cell = first; cell <= last; cell++) {
            double excess = trace.excess(cell);
            filled.add(trace.law.sk(trace.square(cell) / ((1 + excess) * (1 + excess))), excess);
        }
        return (carrier ? filled.sigmasAboveCarrier() : filled.sigmasAboveNoise()) > PULSED_SIGMAS;
    }

    /** Measures a burst that fills no cell, from its second moment. */
    private Extent withinCells() {
        Measurement on = invert(firstCell, lastCell);
        double spectra = (double) (lastCell - firstCell + 1) * trace.law.m;
        double duration = on.duty() * spectra;
        double start = firstCell * setup.periodSpectra();
        // For a burst that spans cells, the share of its energy in the first one places the onset. A burst within one
        // cell is given that cell's start, since nothing says when it came.
        double inFirst = duration * trace.excess(firstCell) / energy(firstCell, lastCell);
        if (lastCell > firstCell && inFirst > 0) {
            start += Math.max(trace.law.m - inFirst, 0);
        }
        // Noise can take the duty cycle past 1, but no burst ends after the last frame that was seen.
        duration = Math.min(duration, trace.end() * setup.periodSpectra() - start);
        return new Extent(start, duration, on.dutySigma() * spectra, on.snr(), on.snrSigma());
    }

    /** Duty cycle and SNR from the sums of a run of cells. They depend on the model, so they need a verdict. */
    private Measurement invert(long first, long last) {
        MomentPool pool = new MomentPool();
        for (long cell = first; cell <= last && verdict.kind() != Kind.UNRESOLVED; cell++) {
            pool.add(1 + trace.excess(cell), trace.square(cell), Double.NaN);
        }
        return pool.excess(trace.law, 1 / trace.channels, trace.levelCells * trace.channels)
                .measure(carrier ? TransientModel.COHERENT : TransientModel.GAUSSIAN);
    }

    private double levelVariance() {
        return trace.noiseVariance() / trace.levelCells;
    }
}
