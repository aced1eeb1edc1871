package org.skua.internal.detect.judge;

import org.skua.internal.detect.judge.Verdict.Basis;
import org.skua.internal.detect.judge.Verdict.Kind;
import org.skua.statistics.ExcessMoments;
import org.skua.statistics.FilledCells;
import org.skua.statistics.TransientModel;

/**
 * Decides an event's class from its pooled evidence. {@code coherent} needs one test that rules out all Gaussian
 * emission. {@code gaussian} needs every model of a transmitter ruled out: a carrier, impulses, and a wide signal of
 * constant envelope, here called a packet. A test that has no data gives NaN, and since every comparison with NaN is
 * false, it decides nothing.
 */
public final class Judge {
    /**
     * What is known of an event besides its sums, mostly from its shape in time and frequency. The shape matters
     * because a packet neither drifts nor fills the band.
     *
     * @param isLine nearly all its energy lies within two channels of its peak
     * @param calmBackground the background is known to be plain noise, which the test of S3 assumes
     * @param rising it began only a few cells ago and is still on, so it may be the start of a carrier that swells
     */
    public record Outlook(boolean isLine, boolean fillsBand, boolean drifts, boolean rising, boolean calmBackground) {}

    /** This many σ prove a transmitter. Gaussian emission goes so far in fewer than one test in 10^7. */
    private static final double PROOF_SIGMAS = 5.3;

    /**
     * The σ that match a probability of 10^-10, at which a single cell proves a transmitter. That is stricter than
     * {@link #PROOF_SIGMAS} because each of an event's many cells has the same chance.
     */
    static final double ONE_CELL_SIGMAS = 6.4;

    /** A model fits if the evidence is within this many σ of it, and is ruled out otherwise. */
    private static final double FIT_SIGMAS = 3.5;

    /**
     * If SK fits noise and rules out a carrier by this many σ, the event is plainly noise, and any hint of a carrier in
     * S3 is put down to chance.
     */
    private static final double PLAIN_SIGMAS = 8;

    /**
     * A test that leans this many σ toward a transmitter does not prove one, but it withholds the verdict {@code
     * gaussian}.
     */
    private static final double DOUBT_SIGMAS = 3;

    /**
     * A burst that is noise by every other test, and this many σ from a packet, stays unresolved but keeps its cells.
     */
    private static final double LEAN_SIGMAS = 2;

    /**
     * A burst of up to {@link #FEW_CHANNELS} that is not plainly noise is denied the verdict {@code gaussian} if S3
     * leans even this many σ toward a carrier.
     */
    private static final double SMOOTH_SIGMAS = 2.5;

    private static final int FEW_CHANNELS = 4;

    /**
     * An event that is on for fewer spectra of a cell than this is impulses. As {@link Pulses} counts them, impulses of
     * one or two spectra are on for up to 4, and a natural pulse for tens.
     */
    private static final double FEWEST_SPECTRA = 6;

    /**
     * A few channels of a few impulses can exceed {@link #FEWEST_SPECTRA} by chance. An event that neither drifts nor
     * fills the band could be such a slice, so it must be on for this many spectra to be called noise.
     */
    private static final double FEWEST_IN_PLACE = 10;

    /**
     * The most {@link Evidence#togetherness} that a noise-like burst can show. It has some because its edges cut
     * through a spectrum.
     */
    private static final double MOST_TOGETHERNESS = 0.15;

    /**
     * A noise-like burst whose strength changes within its cells has an SK above 1. It still fits noise if SK − 1 is
     * under this share of the deficit, 1 − SK, that a carrier of the same power would show.
     */
    private static final double SK_SLACK = 0.3;

    /** For the same reason, a V of up to this still fits noise. */
    private static final double HIGHEST_V = 1.5;

    /**
     * The least {@link Evidence#noisiness} of a noise-like burst. It lies halfway between the values of a PSK packet
     * and of noise.
     */
    private static final double LEAST_NOISINESS = 0.75;

    /**
     * Under any window, one spectral line is narrower than this many independent channels. SK and S3 are enough to
     * judge such an event, so it need not pass the test for a packet.
     */
    private static final double LINE_CHANNELS = 1.6;

    /**
     * An event is a complete transmitter, and not a part of one, if its SK or V falls below 1 by this share of what an
     * ideal transmitter would give.
     */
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
        // S3 is not trusted as proof here. The core of an impulse is the channels that chance made brightest, so their
        // powers are as alike as those of a carrier.
        if (shorter > PROOF_SIGMAS && (!proved || against.basis() == Basis.S3)) {
            return Verdict.IMPULSES;
        }
        if (against.sigmas() > FIT_SIGMAS) {
            return proved ? against : new Verdict(Kind.UNRESOLVED, against.basis(), against.sigmas());
        }
        double fewest = outlook.fillsBand || outlook.drifts ? FEWEST_SPECTRA : FEWEST_IN_PLACE;
        boolean brief = evidence.pulses.arePulsed() && evidence.pulses.sigmasShorterThan(fewest) > 0;
        return brief || together > FIT_SIGMAS ? Verdict.NONE : tryToProveNoise(evidence, outlook);
    }

    /**
     * Whether an event that was judged to be interference still shows some sign of it. The thresholds are low because
     * this is asked again and again, and a single miss would end the flagging.
     */
    public static boolean mayBeInterference(Evidence evidence) {
        return strongestAgainstNoise(evidence).sigmas() > DOUBT_SIGMAS
                || evidence.pulses.arePulsed()
                || filled(evidence).sigmasAboveNoise() > PROOF_SIGMAS;
    }

    /**
     * Whether an event is steady enough in its own channels to be a complete transmitter. One tone of an FSK signal can
     * be judged a carrier too, but it fails here, since its power is constant only together with that of the other
     * tone.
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
     * Finds the test that lies furthest from Gaussian emission, and returns the verdict that it would give if that
     * distance were proof. SK is tried first, so that a plain carrier always has SK as its basis.
     */
    private static Verdict strongestAgainstNoise(Evidence evidence) {
        double oneCell = evidence.lowestSk < evidence.law.carrierSk ? ONE_CELL_SIGMAS : Double.NaN;
        double bySk = greater(
                greater(-evidence.peakSk.sigmasAboveNoise(), -filled(evidence).sigmasAboveNoise()), oneCell);
        if (bySk > PROOF_SIGMAS) {
            return new Verdict(Kind.COHERENT, Basis.SK, bySk);
        }
        double byBand = bandBelowNoise(evidence);
        if (byBand > PROOF_SIGMAS) {
            return new Verdict(Kind.COHERENT, Basis.BAND_SUMS, byBand);
        }
        double byS3 = moments(evidence, evidence.coreMoments).sigmasBelowGaussian();
        if (evidence.coreChannels > 1) {
            // The peak channel was chosen for its high power, which biases it, so its distance is reduced by half a σ.
            byS3 = greater(byS3, peakMoments(evidence, evidence.peakMoments).sigmasBelowGaussian() - 0.5);
        }
        double strongest = greater(greater(bySk, byBand), byS3);
        return new Verdict(
                Kind.COHERENT,
                strongest == bySk ? Basis.SK : strongest == byBand ? Basis.BAND_SUMS : Basis.S3,
                strongest);
    }

    private static double bandBelowNoise(Evidence evidence) {
        return greater(
                greater(belowNoise(evidence.tightBand), belowNoise(evidence.wholeBand)),
                evidence.constancy.sigmasBelowNoise());
    }

    private static double belowNoise(BandPool band) {
        return greater(band.sigmasBelowNoise(), band.sigmasOfSteadiestFrame());
    }

    /** Tries to rule out every kind of transmitter, for an event that has shown no clear sign of one. */
    private static Verdict tryToProveNoise(Evidence evidence, Outlook outlook) {
        if (bandBelowNoise(evidence) > DOUBT_SIGMAS) {
            return Verdict.NONE;
        }
        double byBand =
                greater(bandRulesOutTransmitter(evidence.tightBand), bandRulesOutTransmitter(evidence.wholeBand));
        Verdict noCarrier = rulesOutCarrier(evidence, outlook);
        if (noCarrier.kind() != Kind.GAUSSIAN) {
            // A sweep passes through a channel too fast to fill a cell, but it stays in its band group for whole
            // frames, so V can still judge it.
            return outlook.drifts && byBand > FIT_SIGMAS ? noise(Basis.BAND_SUMS, byBand) : Verdict.NONE;
        }
        boolean mayBePacket = evidence.independentChannels > LINE_CHANNELS * evidence.bandWeights
                && !outlook.fillsBand
                && !outlook.drifts;
        if (!mayBePacket) {
            return noCarrier;
        }
        // V comes from frames that the event fills, and tells more than the noisiness of frames in which it may be
        // switching. So the noisiness is used only where V gives no answer.
        boolean byNoisiness = Double.isNaN(byBand) && evidence.noisiness.value() > LEAST_NOISINESS;
        double noPacket = byNoisiness ? evidence.noisiness.sigmasAbove(0) : byBand;
        if (noPacket > DOUBT_SIGMAS) {
            return noise(Basis.BAND_SUMS, Math.min(noPacket, noCarrier.sigmas()));
        }
        return noPacket > LEAN_SIGMAS ? new Verdict(Kind.UNRESOLVED, Basis.NONE, noPacket) : Verdict.NONE;
    }

    /**
     * How many σ better V fits noise than an ideal transmitter, or NaN if it does not. The two fits are compared
     * because a real transmitter lies between the ideal one and noise.
     */
    private static double bandRulesOutTransmitter(BandPool band) {
        double fromTransmitter = band.sigmasAboveTransmitter();
        double fromNoise = Math.min(band.sigmasAboveNoise(), 0);
        boolean fits = band.v() < HIGHEST_V || band.sigmasAboveNoise() < FIT_SIGMAS;
        return fits && fromTransmitter > 0
                ? Math.sqrt(fromTransmitter * fromTransmitter - fromNoise * fromNoise)
                : Double.NaN;
    }

    /**
     * Whether the cells that an event fills are plainly steady noise. A carrier that fills half a cell has the SK of
     * noise too, but these cells are too many, or too bright, to be explained that way.
     */
    public static boolean isPlainNoise(Evidence evidence) {
        return noiseBySk(evidence) > PLAIN_SIGMAS;
    }

    /** How many σ the SK of the filled cells lies above that of a carrier, or NaN if it does not fit noise. */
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
        // A burst that fills no cell has a twin of the other class with the same S1 and S2, and only S3 tells them
        // apart. S3 is not used for a burst that is on throughout its cells: if SK could not decide that one, it is so
        // faint that its second moment a₂ is lost in the noise.
        double byS3 = moments.duty(TransientModel.GAUSSIAN) < 1 ? moments.sigmasAboveCarrier() : Double.NaN;
        // A carrier that swells, fades or hops looks like noise when several cells are pooled, but less so within one.
        // So the brightest cell is also tested alone.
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
    private static double greater(double a, double b) {
        return a > b || Double.isNaN(b) ? a : b;
    }
}
