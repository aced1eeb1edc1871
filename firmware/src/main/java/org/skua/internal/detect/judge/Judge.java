package org.skua.internal.detect.judge;

import org.skua.internal.detect.judge.Verdict.Basis;
import org.skua.internal.detect.judge.Verdict.Kind;
import org.skua.statistics.ExcessMoments;
import org.skua.statistics.FilledCells;
import org.skua.statistics.TransientModel;

/**
 * Turns pooled evidence into a class. {@code coherent} needs one test that rules out all Gaussian emission. {@code
 * gaussian} needs every model of a transmitter ruled out: a carrier, impulses, and a wide signal of constant envelope.
 * A test with nothing to go on gives NaN, which passes no comparison.
 */
public final class Judge {
    /**
     * What the outline of an event says. A transmitter that sends packets stays where it is, and inside the band.
     *
     * @param isLine nearly all its energy lies within two channels of its peak
     * @param calmBackground the background is known to be plain noise, as the model of S3 takes it to be
     * @param rising it is young and still on, so it may be the foot of a carrier that swells
     */
    public record Outlook(boolean isLine, boolean fillsBand, boolean drifts, boolean rising, boolean calmBackground) {}

    /** Gaussian emission passes this in one test less than once in 10^7 times. */
    private static final double PROOF_SIGMAS = 5.3;

    /** The 10^-10 at which one cell is proof, where each of an event's many cells has that chance. */
    static final double ONE_CELL_SIGMAS = 6.4;

    /** A model fits while the evidence is within this of it, and is ruled out beyond. */
    private static final double FIT_SIGMAS = 3.5;

    /** Beyond this, noise is plain, and a lean of S3 toward a carrier is put down to chance. */
    private static final double PLAIN_SIGMAS = 8;

    /** This far toward a transmitter is no proof of one, but enough to withhold the verdict that it is noise. */
    private static final double DOUBT_SIGMAS = 3;

    /**
     * This far from a packet is no verdict, but enough to keep the cells of a burst that is noise by every other test.
     */
    private static final double LEAN_SIGMAS = 2;

    /** Where a burst of so few channels is not plain noise, even this much toward a carrier withholds the verdict. */
    private static final double SMOOTH_SIGMAS = 2.5;

    private static final int FEW_CHANNELS = 4;

    /** Impulses of one or two spectra are on for up to 4 by the measure of {@link Pulses}, and a natural pulse for tens.
     */
    private static final double FEWEST_SPECTRA = 6;

    /** A slice of a few impulses can pass that by chance. An event that could be one must be on for so many. */
    private static final double FEWEST_IN_PLACE = 10;

    /** The edges of a noise-like burst, which cut through a spectrum, give up to this much togetherness. */
    private static final double MOST_TOGETHERNESS = 0.15;

    /**
     * A burst that changes within its cells has an SK above 1. It fits noise up to this share of a carrier's deficit.
     */
    private static final double SK_SLACK = 0.3;

    /** The same for V. */
    private static final double HIGHEST_V = 1.5;

    /** Halfway between the noisiness of a PSK packet and that of noise. */
    private static final double LEAST_NOISINESS = 0.75;

    /** One spectral line is worth fewer independent channels than this under any window, and SK and S3 judge it. */
    private static final double LINE_CHANNELS = 1.6;

    /** A whole transmitter shows this share of the deficit of an ideal one. */
    private static final double WHOLE_DEFICIT = 0.8;

    private Judge() {}

    public static Verdict judge(Evidence evidence, Outlook outlook) {
        double together = togetherness(evidence);
        if (together > PROOF_SIGMAS) {
            return new Verdict(Kind.COHERENT, Basis.IMPULSES, together);
        }
        Verdict against = strongestAgainstNoise(evidence);
        double shorter = evidence.pulses.sigmasShorterThan(FEWEST_SPECTRA);
        boolean proved = against.sigmas() > PROOF_SIGMAS;
        // The core of an impulse is the channels that chance made brightest, and their heights are as alike as a
        // carrier's.
        if (shorter > PROOF_SIGMAS && (!proved || against.basis() == Basis.S3)) {
            return Verdict.IMPULSES;
        }
        if (against.sigmas() > FIT_SIGMAS) {
            return proved ? against : new Verdict(Kind.UNRESOLVED, against.basis(), against.sigmas());
        }
        double fewest = outlook.fillsBand || outlook.drifts ? FEWEST_SPECTRA : FEWEST_IN_PLACE;
        boolean brief = evidence.pulses.arePulsed() && evidence.pulses.sigmasShorterThan(fewest) > 0;
        return brief || together > FIT_SIGMAS ? Verdict.NONE : forNoise(evidence, outlook);
    }

    /** Whether an event that was interference still shows some sign of it. This is asked often, so it asks little. */
    public static boolean mayBeInterference(Evidence evidence) {
        return strongestAgainstNoise(evidence).sigmas() > DOUBT_SIGMAS
                || evidence.pulses.arePulsed()
                || filled(evidence).sigmasAboveNoise() > PROOF_SIGMAS;
    }

    /**
     * Whether an event's own channels are as steady as a whole transmitter is. One tone of FSK can be a carrier too,
     * but its power is constant only together with that of the other.
     */
    public static boolean standsAlone(Evidence evidence, Outlook outlook) {
        FilledCells peak = evidence.peakSk;
        BandPool band = evidence.tightBand;
        return (outlook.isLine && 1 - peak.sk() > WHOLE_DEFICIT * (1 - peak.carrierSk()))
                || 1 - band.v() > WHOLE_DEFICIT * (1 - band.transmitterV());
    }

    private static double togetherness(Evidence evidence) {
        return evidence.pulses.arePulsed() ? evidence.togetherness.sigmasAbove(MOST_TOGETHERNESS) : Double.NaN;
    }

    /**
     * The test that lies furthest from Gaussian emission, as the verdict that it would give if that were far enough. SK
     * speaks first, so a plain carrier is named by it.
     */
    private static Verdict strongestAgainstNoise(Evidence evidence) {
        double oneCell = evidence.lowestSk < evidence.law.carrierSk ? ONE_CELL_SIGMAS : Double.NaN;
        double bySk =
                most(most(-evidence.peakSk.sigmasAboveNoise(), -filled(evidence).sigmasAboveNoise()), oneCell);
        if (bySk > PROOF_SIGMAS) {
            return new Verdict(Kind.COHERENT, Basis.SK, bySk);
        }
        double byBand = bandBelowNoise(evidence);
        if (byBand > PROOF_SIGMAS) {
            return new Verdict(Kind.COHERENT, Basis.BAND_SUMS, byBand);
        }
        double byS3 = moments(evidence, evidence.coreMoments).sigmasBelowGaussian();
        if (evidence.coreChannels > 1) {
            // The peak was chosen among the channels for its power, so it is allowed a little more.
            byS3 = most(byS3, peakMoments(evidence, evidence.peakMoments).sigmasBelowGaussian() - 0.5);
        }
        double strongest = most(most(bySk, byBand), byS3);
        return new Verdict(
                Kind.COHERENT,
                strongest == bySk ? Basis.SK : strongest == byBand ? Basis.BAND_SUMS : Basis.S3,
                strongest);
    }

    private static double bandBelowNoise(Evidence evidence) {
        return most(
                most(belowNoise(evidence.tightBand), belowNoise(evidence.wholeBand)),
                evidence.constancy.sigmasBelowNoise());
    }

    private static double belowNoise(BandPool band) {
        return most(band.sigmasBelowNoise(), band.sigmasOfSteadiestFrame());
    }

    private static Verdict forNoise(Evidence evidence, Outlook outlook) {
        if (bandBelowNoise(evidence) > DOUBT_SIGMAS) {
            return Verdict.NONE;
        }
        double byBand = most(bandRulesOutTransmitter(evidence.tightBand), bandRulesOutTransmitter(evidence.wholeBand));
        Verdict noCarrier = rulesOutCarrier(evidence, outlook);
        if (noCarrier.kind() != Kind.GAUSSIAN) {
            // A sweep fills no cell of a channel, but it fills those of its band.
            return outlook.drifts && byBand > FIT_SIGMAS ? noise(Basis.BAND_SUMS, byBand) : Verdict.NONE;
        }
        boolean mayBePacket = evidence.independentChannels > LINE_CHANNELS * evidence.bandWeights
                && !outlook.fillsBand
                && !outlook.drifts;
        if (!mayBePacket) {
            return noCarrier;
        }
        // Frames that it fills tell more than those in which it may be switching.
        boolean byNoisiness = Double.isNaN(byBand) && evidence.noisiness.value() > LEAST_NOISINESS;
        double noPacket = byNoisiness ? evidence.noisiness.sigmasAbove(0) : byBand;
        if (noPacket > DOUBT_SIGMAS) {
            return noise(Basis.BAND_SUMS, Math.min(noPacket, noCarrier.sigmas()));
        }
        return noPacket > LEAN_SIGMAS ? new Verdict(Kind.UNRESOLVED, Basis.NONE, noPacket) : Verdict.NONE;
    }

    /** A real transmitter lies between the ideal one and noise, so what counts is how much better noise fits. */
    private static double bandRulesOutTransmitter(BandPool band) {
        double fromTransmitter = band.sigmasAboveTransmitter();
        double fromNoise = Math.min(band.sigmasAboveNoise(), 0);
        boolean fits = band.v() < HIGHEST_V || band.sigmasAboveNoise() < FIT_SIGMAS;
        return fits && fromTransmitter > 0
                ? Math.sqrt(fromTransmitter * fromTransmitter - fromNoise * fromNoise)
                : Double.NaN;
    }

    /**
     * Whether the cells that an event fills are plainly steady noise: too many, or too bright, to be half-filled by a
     * carrier.
     */
    public static boolean isPlainNoise(Evidence evidence) {
        return noiseBySk(evidence) > PLAIN_SIGMAS;
    }

    /** How far the filled cells lie from a carrier, if their SK fits noise. */
    private static double noiseBySk(Evidence evidence) {
        FilledCells filled = filled(evidence);
        boolean fits = filled.sigmasAboveNoise() < FIT_SIGMAS || filled.sk() - 1 < SK_SLACK * (1 - filled.carrierSk());
        return fits ? filled.sigmasAboveCarrier() : Double.NaN;
    }

    private static Verdict rulesOutCarrier(Evidence evidence, Outlook outlook) {
        double bySk = noiseBySk(evidence);
        if (bySk > PLAIN_SIGMAS) {
            return noise(Basis.SK, bySk);
        }
        ExcessMoments moments =
                moments(evidence, evidence.pulses.arePulsed() ? evidence.coreMoments : evidence.evenMoments);
        boolean narrow = evidence.coreChannels <= FEW_CHANNELS;
        if (moments.sigmasBelowGaussian() > (narrow ? SMOOTH_SIGMAS : DOUBT_SIGMAS)) {
            return Verdict.NONE;
        }
        if (bySk > FIT_SIGMAS) {
            return noise(Basis.SK, bySk);
        }
        // A burst that fills no cell has a twin of the other class with the same S1 and S2; only S3 parts them.
        // It says nothing of a burst that is on throughout: if SK could not tell that one, a₂ is lost in the noise.
        double byS3 = moments.duty(TransientModel.GAUSSIAN) < 1 ? moments.sigmasAboveCarrier() : Double.NaN;
        // A carrier that swells, fades or hops looks like noise over several cells, but less so within one.
        boolean smooth = narrow && peakMoments(evidence, evidence.brightestCell).sigmasBelowGaussian() > SMOOTH_SIGMAS;
        return byS3 > FIT_SIGMAS && !smooth && !outlook.rising && outlook.calmBackground
                ? noise(Basis.S3, byS3)
                : Verdict.NONE;
    }

    private static FilledCells filled(Evidence evidence) {
        return evidence.coreChannels > 1 ? evidence.coreSk : evidence.peakSk;
    }

    private static ExcessMoments moments(Evidence evidence, MomentPool ofCore) {
        double dependence = evidence.coreChannels > 1 ? evidence.dependence : 1;
        return ofCore.excess(
                evidence.law, dependence, evidence.levelCells * Math.max(1, evidence.coreChannels / dependence));
    }

    private static ExcessMoments peakMoments(Evidence evidence, MomentPool pool) {
        return pool.excess(evidence.law, 1, evidence.levelCells);
    }

    private static Verdict noise(Basis basis, double sigmas) {
        return new Verdict(Kind.GAUSSIAN, basis, sigmas);
    }

    /** The greater of two, or the one that is a number. */
    private static double most(double a, double b) {
        return a > b || Double.isNaN(b) ? a : b;
    }
}
