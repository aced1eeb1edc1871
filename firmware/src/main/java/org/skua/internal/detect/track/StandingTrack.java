package org.skua.internal.detect.track;

import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.search.Find;
import org.skua.internal.detect.search.Steadiness;

/**
 * The track of a standing signal, whose power is part of the background, so that only SK or V shows it. It is a
 * transmitter if that statistic is low, and a train of pulses if SK is high. It ends when the statistic is back at 1.
 */
public final class StandingTrack extends Track {
    private static final double MEMORY_CELLS = 32;

    /**
     * A cell this many σ above its usual power holds a burst. That drowns the signal without ending it, so the cell's
     * evidence of absence gets only {@link #DROWNED_WEIGHT}.
     */
    private static final double DROWNED_SIGMAS = 4;

    private static final double DROWNED_WEIGHT = 0.1;

    /**
     * When a transmitter goes off, the power drops too. A cell that shows such a drop adds this much more evidence of
     * absence.
     */
    private static final double DROPPED_EVIDENCE = 1;

    private final Find.Standing find;
    private final History history;
    private final Background background;
    private final Steadiness steadiness;
    private final double sigma;

    /**
     * Running means over the cells in which the signal was present: of the statistic's departure from 1, and of the
     * peak channel's power.
     */
    private double usual;

    private double power = Double.NaN;

    /** The log-likelihood ratio, over the cells in doubt, that the signal has gone. */
    private double absence;

    private double departureSum;
    private long measured;

    /**
     * The departure of the track's latest cell. It joins the sum only when another follows, since the signal may have
     * ended within that cell.
     */
    private double latest = Double.NaN;

    StandingTrack(Find.Standing find, History history, Background background, Steadiness steadiness) {
        super(find.area(), background);
        this.find = find;
        this.history = history;
        this.background = background;
        this.steadiness = steadiness;
        sigma = steadiness.sigma(find.peak(), find.group());
        usual = find.departure();
    }

    public int peak() {
        return find.peak();
    }

    /** Whether it is a transmitter, and not a train of pulses. */
    public boolean isSteady() {
        return find.departure() < 0;
    }

    /** Whether a band sum showed it, and not the SK of one channel. */
    public boolean isWide() {
        return find.group() >= 0;
    }

    /** The mean SK or V of its cells. */
    public double statistic() {
        return 1 + (measured == 0 ? find.departure() : departureSum / measured);
    }

    /** How many cells {@link #statistic()} is a mean of. */
    public long measuredCells() {
        return Math.max(measured, 1);
    }

    /**
     * The signal's SNR. For a carrier it follows from SK = 1 − (ρ/(1+ρ))², and for a wide signal it is the height of
     * its bump in the spectrum. For pulses it is NaN.
     */
    public double snr() {
        if (isWide() || !isSteady()) {
            return find.contrast();
        }
        double share = Math.sqrt(Math.max(NoiseLaw.LEAST_DEFICIT, Math.min(1 - statistic(), 1 - 1e-7)));
        return share / (1 - share);
    }

    @Override
    public double sigmas() {
        return find.sigmas();
    }

    @Override
    boolean follow(long cell) {
        double evidence = Steadiness.evidenceOfAbsence(usual, departure(cell), sigma);
        double change = (1 + background.excess(peak(), cell)) / power - 1;
        double scatter = history.channels().law(peak()).powerSigma;
        if (change > DROWNED_SIGMAS * scatter && evidence > 0) {
            evidence *= DROWNED_WEIGHT;
        } else if (isSteady() && change < -Math.max(Math.sqrt(-usual) / 2, 2.5 * scatter)) {
            evidence += DROPPED_EVIDENCE;
        }
        absence += evidence;
        if (absence <= 0) {
            absence = 0;
            takeUpTo(cell);
        }
        return absence < Steadiness.GONE;
    }

    private double departure(long cell) {
        return Steadiness.departure(isWide() ? steadiness.plainV(find.group(), cell) : history.sk(peak(), cell), sigma);
    }

    @Override
    void takeUpTo(long last) {
        for (long cell = lastCell + 1; cell <= last; cell++) {
            double departure = departure(cell);
            double cellPower = 1 + background.excess(peak(), cell);
            if (!Double.isNaN(departure + cellPower)) {
                double learnt = usual + (departure - usual) / MEMORY_CELLS;
                usual = learnt * usual > 0 ? learnt : usual;
                power = Double.isNaN(power)
                        ? cellPower
                        : power + (cellPower - power) / Math.min(measured + 2.0, MEMORY_CELLS);
                departureSum += Double.isNaN(latest) ? 0 : latest;
                measured += Double.isNaN(latest) ? 0 : 1;
                latest = departure;
            }
            // The signal's power is part of the background, so it has no excess, and its SNR stands in for that. A wide
            // signal fills about half of its box.
            moments.add(peak(), cell, (snr() > 0 ? snr() : 1) * (isWide() ? width() / 2.0 : 1));
            cells += width();
        }
        lastCell = Math.max(lastCell, last);
    }

    @Override
    boolean seemsOn() {
        return absence < Steadiness.GONE / 3;
    }
}
