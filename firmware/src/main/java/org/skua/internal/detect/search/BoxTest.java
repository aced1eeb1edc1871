package org.skua.internal.detect.search;

import java.util.Arrays;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.BestRun;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.cells.Taken;

/**
 * Tests whether the power in a box differs from the background, and finds the best edges for the box. It uses only the
 * free cells, which are those that are usable and not taken. This is the exact test that follows a catch by a {@link
 * Sieve}.
 */
final class BoxTest {
    /**
     * When a box is trimmed in time, an adjoining frame that is this many σ above the background stays part of the
     * burst, however much brighter the rest of it is.
     */
    private static final double LIT_SIGMAS = 3.5;

    /** The most passes that trimming makes. Each can triple the width and the length of a box. */
    private static final int MOST_PASSES = 8;

    private final Channels channels;
    private final Background background;
    private final Taken taken;
    private final Scatter scatter;
    private final BestRun run = new BestRun();
    private final double[] byChannel;
    private double sum;
    private int cells;

    BoxTest(Channels channels, Background background, Taken taken, Scatter scatter) {
        this.channels = channels;
        this.background = background;
        this.taken = taken;
        this.scatter = scatter;
        byChannel = new double[channels.count];
    }

    /**
     * The mean excess at which a box of plain noise lies a given number of σ from an exactly known background. Negative
     * σ give the bound on the low side.
     */
    static double excessAt(double sigmas, double countingVariance) {
        double ninth = (countingVariance + NoiseLaw.GAIN_JITTER * NoiseLaw.GAIN_JITTER) / 9;
        double root = 1 - ninth + sigmas * Math.sqrt(ninth);
        return root * root * root - 1;
    }

    /**
     * How many σ the mean power of a box lies above the background, or 0 if the box has no free cell. The background is
     * itself an estimate, so the ratio of the two follows an F law, which Paulson's cube-root formula turns into a
     * normal deviate.
     */
    double sigmas(int firstChannel, int lastChannel, long firstCell, long lastCell) {
        add(firstChannel, lastChannel, firstCell, lastCell);
        if (cells == 0) {
            return 0;
        }
        int width = lastChannel - firstChannel + 1;
        double ofCell = 0;
        double ofRestlessCell = 0;
        double ofLevel = 0;
        for (int c = firstChannel; c <= lastChannel; c++) {
            double variance = channels.law(c).powerVariance / width;
            // Restlessness is a factor on the variance, but it is applied to σ here, because impulsive noise has longer
            // tails than its variance implies.
            double restlessness = background.isKnown(c) ? background.restlessness(c) : 1;
            ofCell += variance;
            ofRestlessCell += variance * restlessness * restlessness;
            ofLevel += background.isKnown(c) ? variance / background.levelCells(c) : 0;
        }
        double dependence = channels.dependence(width);
        double counting = dependence * Math.max(ofRestlessCell, ofCell * scatter.factor(width)) / cells;
        double box = (counting + NoiseLaw.GAIN_JITTER * NoiseLaw.GAIN_JITTER) / 9;
        double level = dependence * scatter.factor(width) * ofLevel * (double) (lastCell - firstCell + 1) / cells / 9;
        double root = Math.cbrt(1 + sum / cells);
        return ((1 - level) * root - (1 - box)) / Math.sqrt(box + root * root * level);
    }

    double sigmas(Area area) {
        return sigmas(area.firstChannel(), area.lastChannel(), area.firstCell(), area.lastCell());
    }

    private void add(int firstChannel, int lastChannel, long firstCell, long lastCell) {
        double total = 0;
        int count = 0;
        for (long cell = firstCell; cell <= lastCell; cell++) {
            float[] excess = background.excessRow(cell);
            for (int c = firstChannel; c <= lastChannel; c++) {
                if (excess[c] != 0 && !taken.is(c, cell)) {
                    total += excess[c];
                    count++;
                }
            }
        }
        sum = total;
        cells = count;
    }

    /**
     * Moves the edges of a box to their most likely places within {@code bounds}. It tries once from the whole box and
     * once from the box's brightest frame, and keeps the more significant result. From the whole box alone, two
     * separate pulses would stay together.
     */
    Area trim(Area box, Area bounds) {
        Area whole = settle(box, bounds);
        if (whole.length() <= 2) {
            return whole;
        }
        double sign = Math.signum(level(whole));
        long brightest = whole.firstCell();
        double most = 0;
        for (long cell = whole.firstCell(); cell <= whole.lastCell(); cell++) {
            add(whole.firstChannel(), whole.lastChannel(), cell, cell);
            if (sign * sum > most) {
                most = sign * sum;
                brightest = cell;
            }
        }
        Area part = settle(new Area(whole.firstChannel(), whole.lastChannel(), brightest, brightest), bounds);
        return sign * sigmas(part) > sign * sigmas(whole) ? part : whole;
    }

    private Area settle(Area box, Area bounds) {
        Area area = box;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Area better = trimTime(area, bounds);
            better = bounds.width() > 1 ? trimFrequency(better, bounds) : better;
            if (better.equals(area)) {
                break;
            }
            area = better;
        }
        return area;
    }

    private double level(Area area) {
        add(area.firstChannel(), area.lastChannel(), area.firstCell(), area.lastCell());
        return sum / cells;
    }

    private Area trimTime(Area area, Area bounds) {
        double level = level(area);
        double rowSigma = channels.law(area.firstChannel()).powerSigma;
        double threshold = Math.min(Math.abs(level) / 2, LIT_SIGMAS * rowSigma);
        long last = Math.min(bounds.lastCell(), area.lastCell() + area.length());
        run.reset(area.firstCell(), area.lastCell());
        for (long cell = Math.max(bounds.firstCell(), area.firstCell() - area.length()); cell <= last; cell++) {
            add(area.firstChannel(), area.lastChannel(), cell, cell);
            run.add(cell, Math.signum(level) * sum - threshold * cells);
        }
        return new Area(area.firstChannel(), area.lastChannel(), run.first(), run.last());
    }

    private Area trimFrequency(Area area, Area bounds) {
        double level = level(area);
        int first = Math.max(bounds.firstChannel(), area.firstChannel() - area.width());
        int last = Math.min(bounds.lastChannel(), area.lastChannel() + area.width());
        Arrays.fill(byChannel, first, last + 1, 0);
        for (long cell = area.firstCell(); cell <= area.lastCell(); cell++) {
            float[] excess = background.excessRow(cell);
            for (int c = first; c <= last; c++) {
                byChannel[c] += excess[c] != 0 && !taken.is(c, cell) ? excess[c] - level / 2 : 0;
            }
        }
        run.reset(area.firstChannel(), area.lastChannel());
        for (int c = first; c <= last; c++) {
            run.add(c, Math.signum(level) * byChannel[c]);
        }
        return new Area((int) run.first(), (int) run.last(), area.firstCell(), area.lastCell());
    }
}
