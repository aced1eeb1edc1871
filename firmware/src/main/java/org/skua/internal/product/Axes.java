package org.skua.internal.product;

import java.time.Instant;
import java.util.Optional;
import org.skua.internal.signal.SignalInfo;

/**
 * Where a detector's cells lie in frequency and time. Cells and spectra count from the detector's first frame, gaps
 * included, as in {@link org.skua.detect.Event}. A number that is not known is NaN. Immutable.
 *
 * @param fftSize samples in a spectrum
 * @param gapSpectra spectra skipped after each cell
 * @param firstFrequencyHz the middle of channel 0
 * @param tuned whether frequencies are on the sky; otherwise they count from the unknown centre frequency
 * @param firstSample the index of the first sample of cell 0
 * @param epoch the time of sample 0
 */
public record Axes(
        int channels,
        int fftSize,
        int accumulationLength,
        int gapSpectra,
        double sampleRateHz,
        double firstFrequencyHz,
        double channelWidthHz,
        boolean tuned,
        long firstSample,
        Optional<Instant> epoch) {

    /** Some 3,000 years: a time further than this from its epoch comes from an absurd sample rate. */
    private static final double MAX_SECONDS = 1e11;

    public Axes {
        if (channels < 1 || fftSize < 1 || accumulationLength < 1 || gapSpectra < 0 || sampleRateHz <= 0) {
            throw new IllegalArgumentException("the channels, N, M and the sample rate must be positive");
        }
    }

    /** The axes of a signal from its first sample, with each of its coarse channels cut by an FFT of this size. */
    public static Axes of(SignalInfo signal, int fftSize, int accumulationLength, int gapSpectra) {
        double rateHz = signal.sampleRateHz().orElse(Double.NaN);
        int fineChannels = signal.complex() ? fftSize : Math.max(1, fftSize / 2);
        double coarseWidthHz = signal.complex() ? rateHz : rateHz / 2;
        // One channel of real samples is named by its DC, which is its lower edge; all else by its middle.
        double lowerEdgeHz = signal.complex() || signal.channels() > 1 ? -signal.channels() * coarseWidthHz / 2 : 0;
        // An FFT centres its first bin on the edge; a channel taken whole has its middle half a width in.
        double firstOffsetHz = lowerEdgeHz + (fftSize == 1 ? coarseWidthHz / 2 : 0);
        if (signal.descending()) {
            // The frames are turned over, so the highest bin lies as far below DC as it would have lain above.
            firstOffsetHz = -firstOffsetHz - (signal.channels() * fineChannels - 1) * coarseWidthHz / fineChannels;
        }
        boolean rateKnown = signal.sampleRateHz().isPresent();
        return new Axes(
                signal.channels() * fineChannels,
                fftSize,
                accumulationLength,
                gapSpectra,
                rateHz,
                rateKnown ? signal.centerFrequencyHz().orElse(0) + firstOffsetHz : Double.NaN,
                coarseWidthHz / fineChannels,
                rateKnown && signal.centerFrequencyHz().isPresent(),
                0,
                signal.start());
    }

    /** The axes of sums that come with no word of their rate or frequency. */
    public static Axes unknown(int channels, int accumulationLength, int gapSpectra) {
        double unknown = Double.NaN;
        return new Axes(
                channels, 1, accumulationLength, gapSpectra, unknown, unknown, unknown, false, 0, Optional.empty());
    }

    public Axes withFirstSample(long sample) {
        return moved(sample, epoch);
    }

    public Axes withEpoch(Instant timeOfSampleZero) {
        return moved(firstSample, Optional.of(timeOfSampleZero));
    }

    public double frequencyHz(double channel) {
        return firstFrequencyHz + channel * channelWidthHz;
    }

    public double spectrumSeconds() {
        return fftSize / sampleRateHz;
    }

    public double driftHzPerSecond(double channelsPerSpectrum) {
        return channelsPerSpectrum * channelWidthHz / spectrumSeconds();
    }

    /** Spectra from the start of one cell to the start of the next. */
    public long spectraPerCell() {
        return (long) accumulationLength + gapSpectra;
    }

    /** Seconds from the start of one cell to the start of the next. */
    public double cellSeconds() {
        return spectraPerCell() * spectrumSeconds();
    }

    /** The index of a cell's first sample. */
    public long sampleOfCell(long cell) {
        return firstSample + cell * spectraPerCell() * fftSize;
    }

    /** Seconds from sample 0 to the start of a spectrum. */
    public double secondsOfSpectrum(double spectrum) {
        return (firstSample + spectrum * fftSize) / sampleRateHz;
    }

    /** The UTC of the start of a spectrum, where the rate and the epoch are known. */
    public Optional<Instant> timeOfSpectrum(double spectrum) {
        double seconds = secondsOfSpectrum(spectrum);
        if (Double.isNaN(seconds) || Math.abs(seconds) > MAX_SECONDS) {
            return Optional.empty();
        }
        long whole = (long) seconds;
        return epoch.map(zero -> zero.plusSeconds(whole).plusNanos(Math.round((seconds - whole) * 1e9)));
    }

    public Optional<Instant> timeOfCell(long cell) {
        return timeOfSpectrum((double) cell * spectraPerCell());
    }

    /** A time as seconds since 1970, or NaN. */
    public static double unixSeconds(Optional<Instant> time) {
        return time.map(known -> known.getEpochSecond() + known.getNano() / 1e9).orElse(Double.NaN);
    }

    private Axes moved(long sample, Optional<Instant> zero) {
        return new Axes(
                channels,
                fftSize,
                accumulationLength,
                gapSpectra,
                sampleRateHz,
                firstFrequencyHz,
                channelWidthHz,
                tuned,
                sample,
                zero);
    }
}
