package org.skua.detect;

/**
 * An emission that is part of the background's power, so that only SK shows it: a carrier (SK low) or a train of pulses
 * (SK high) that was on from the start, or has outlasted a burst. It ends when SK is back at 1.
 */
final class Standing extends Emission {
    /** Quantisation and gain noise move SK too. Less than this is no carrier (ρ = ¼), and less than that no pulse. */
    static final double LEAST_DEFICIT = 0.04;

    static final double LEAST_SURPLUS = 0.5;

    /** The log-likelihood ratio for "gone" that ends it: by chance, less than once in 10^10 cells. */
    private static final double GONE = 25;

    /** The most that one cell adds to that, so that a short dropout or an impulse does not end a carrier. */
    private static final double CELL_CAP = 2.5;

    /** Once it seems gone, the cells since show a fainter carrier at the first of these, and hint at one at the second. */
    private static final double FADED_SIGMAS = 4;

    private static final double HINT_SIGMAS = 1;
    private static final int PATIENCE_CELLS = 40;

    private static final double FAINTEST_SIGMAS = 0.35;
    private static final double MEMORY_CELLS = 32;

    private final NoiseLaw law;
    private final boolean carrier;

    /** The channel's S1 when it was found, by which a carrier's peak is told from its leakage. */
    private final double foundS1;

    /** Running means, over the cells in which it was there, of SK - 1 in sigmas and of the power. */
    private double signature;

    private double power;
    private double gone;
    private double skSum;
    private long skCells;

    /** The SK of the latest cell taken. It waits outside the sums, since the carrier may have ended within it. */
    private double latestSk = Double.NaN;

    /** The cells since the last in which it was surely there. */
    private final Signature doubted;

    private double doubtedPowerSum;

    /** Takes the cells from first to last, which have the given mean departure of SK, in sigmas. */
    Standing(Sky sky, int channel, long first, long last, double sigmas) {
        super(sky, channel, first, last);
        law = sky.channels().law(channel);
        doubted = new Signature(law);
        carrier = sigmas < 0;
        signature = sigmas;
        double powerSum = 0;
        for (long cell = first; cell <= last; cell++) {
            double sk = sky.history().sk(channel, cell);
            if (!Double.isNaN(sk)) {
                skSum += sk;
                skCells++;
                powerSum += sky.baseline().power(channel, cell);
            }
        }
        power = skCells == 0 ? 1 : powerSum / skCells;
        foundS1 = power * sky.baseline().level(channel);
    }

    /** Opens one for a window of low SK that ends at {@code now}, from the cell where the carrier most likely began. */
    static Standing carrier(Sky sky, int channel, double windowSk, long earliest, long now) {
        NoiseLaw law = sky.channels().law(channel);
        double sigmas = Signature.sigmas(law, windowSk);
        long first = now;
        double score = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (long cell = now; cell >= earliest; cell--) {
            double sk = sky.history().sk(channel, cell);
            score -= Double.isNaN(sk) ? 0 : evidenceOfAbsence(sigmas, Signature.sigmas(law, sk));
            if (score > best) {
                best = score;
                first = cell;
            }
        }
        // It brought no power when it came, so it was there all along unless the earlier cells plainly say no.
        return new Standing(sky, channel, best - score < GONE / 3 ? earliest : first, now, sigmas);
    }

    private static double evidenceOfAbsence(double signature, double sigmas) {
        double expected = signature < 0 ? Math.min(signature, -FAINTEST_SIGMAS) : Signature.CAP_SIGMAS;
        return Math.max(-CELL_CAP, Math.min(CELL_CAP, expected * (expected / 2 - sigmas)));
    }

    @Override
    boolean extend(long cell) {
        double sk = sky.history().sk(channel, cell);
        if (Double.isNaN(sk)) {
            last = Math.max(last, sky.history().oldest());
            return true;
        }
        double sigmas = Signature.sigmas(law, sk);
        double cellPower = sky.baseline().power(channel, cell);
        gone += weighByPower(evidenceOfAbsence(signature, sigmas), cellPower);
        doubted.add(sk);
        doubtedPowerSum += cellPower;
        if (gone <= 0) {
            takeDoubted(cell, sk, doubted.cells() / (doubted.cells() + MEMORY_CELLS));
        } else if (gone >= GONE && carrier && doubted.isCarrier(FADED_SIGMAS)) {
            takeDoubted(cell, sk, 1);
        }
        // A cell that leaves the history while this is in doubt is flagged, and so belongs.
        last = Math.max(last, sky.history().oldest());
        // What is gone may be only its former strength, so a hint of a fainter carrier is given time.
        return gone < GONE || (carrier && doubted.isCarrier(HINT_SIGMAS) && cell - last < PATIENCE_CELLS);
    }

    /** Learns from all the doubted cells: the last alone, chosen for its low SK, would make it seem too strong. */
    private void takeDoubted(long cell, double sk, double weight) {
        gone = 0;
        last = cell;
        boolean waited = !Double.isNaN(latestSk);
        skSum += doubted.meanSk() * doubted.cells() - sk + (waited ? latestSk : 0);
        skCells += doubted.cells() - (waited ? 0 : 1);
        latestSk = sk;
        power += weight * (doubtedPowerSum / doubted.cells() - power);
        double learnt = signature + weight * (doubted.mean() - signature);
        signature = learnt * signature > 0 ? learnt : signature;
        doubted.clear();
        doubtedPowerSum = 0;
    }

    /** A carrier that leaves takes its power along; one that is drowned by a burst has not left. */
    private double weighByPower(double evidence, double cellPower) {
        double change = cellPower / power - 1;
        if (change > 4 * law.powerSigma && evidence > 0) {
            return evidence / 10;
        }
        boolean dropped = carrier && change < -Math.max(share() / 2, 2.5 * law.powerSigma);
        return dropped ? evidence + CELL_CAP / 2 : evidence;
    }

    /** The carrier's share of the channel's power, ρ/(1+ρ), from SK = 1 - share². */
    private double share() {
        double deficit = skCells == 0 ? 0 : 1 - skSum / skCells;
        return Math.sqrt(Math.max(LEAST_DEFICIT, Math.min(deficit, 1 - 1e-7)));
    }

    boolean isCarrier() {
        return carrier;
    }

    @Override
    void cutOff() {
        if (gone < GONE / 3) {
            last = sky.history().newest();
        }
        super.cutOff();
    }

    @Override
    Verdict verdict() {
        double sigmas = law.sigmasBelow(1 - share() * share()) * Math.sqrt((double) skCells);
        // It passed a trigger, which is further out than any verdict needs.
        return carrier ? new Verdict(EventClass.COHERENT, Math.max(sigmas, 5)) : Verdict.NONE;
    }

    @Override
    Extent measure(EventClass eventClass) {
        double period = sky.period();
        Extent time = new Extent(first * period, (last - first + 1) * period, Double.NaN, Double.NaN, Double.NaN);
        if (!carrier || skCells == 0) {
            return time;
        }
        double share = share();
        double skSigma = law.skSigma * Math.sqrt(SkEvidence.carrierScatter(share) / skCells);
        return time.withSnr(excess(), skSigma / (2 * share * (1 - share) * (1 - share)));
    }

    @Override
    double excess() {
        return carrier ? share() / (1 - share()) : 0;
    }

    @Override
    double s1() {
        return foundS1;
    }
}
