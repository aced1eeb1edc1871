package org.skua.internal.detect.judge;

import org.skua.internal.detect.cells.BestRun;
import org.skua.internal.detect.cells.Setup;
import org.skua.internal.detect.judge.Verdict.Basis;
import org.skua.internal.detect.judge.Verdict.Kind;
import org.skua.statistics.FilledCells;
import org.skua.statistics.Measurement;
import org.skua.statistics.TransientModel;

/**
 * Measures a burst as a box. The cells that it fills give its strength, and the power in the cells at each edge says
 * how much of them it covers. Both are linear in the sums, so their errors follow without a simulated factor. A burst
 * too short to fill a cell, or one that pulses, is measured as in the paper, from its second moment.
 */
public final class BoxFit {
    /** An SK this far above that of a steady burst shows that it pulses. */
    private static final double PULSED_SIGMAS = 3.5;

    /** The mean excess of the filled cells, its variance, and that of one such cell. */
    private record Level(double excess, double variance, double cellVariance) {}

    private final Trace trace;
    private final Setup setup;
    private final Verdict verdict;
    private final long firstCell;
    private final long lastCell;

    /** Whether its power in a channel is that of a carrier. A wide transmitter is noise-like there. */
    private final boolean carrier;

    /** The run of cells that are on at more than half of {@link #boxLevel}, which is their mean excess. */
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

    /** Measures what a trace holds from one cell to another. A burst that was clipped has no SNR. */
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
        // A burst that is not flat can have more energy at an edge than the cells there could hold of a box.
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

    /** The cells on each side of an edge in which it may lie: more for a burst that is faint beside its scatter. */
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
        // A burst that is plainly not flat gets the scatter that it shows.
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

    /** The variance, in cells², of the part that is on among so many edge cells. */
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

    private Extent withinCells() {
        Measurement on = invert(firstCell, lastCell);
        double spectra = (double) (lastCell - firstCell + 1) * trace.law.m;
        double duration = on.duty() * spectra;
        double start = firstCell * setup.periodSpectra();
        // The share of the energy in the first cell places the onset. Within one cell nothing does.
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
