package org.skua.internal.fabric;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.skua.internal.support.InputException;

/**
 * What is asked of a fabric. The limits checked here hold for all of them; {@link Capabilities} has those of one.
 *
 * @param fftSize N
 * @param accumulationLength M
 * @param gapSpectra skipped after each cell
 * @param bandSums give band sums, if the fabric has them
 * @param removeMean subtract from each N samples their mean
 * @param clipFraction the share of a cell's samples that may clip before its frame counts as clipped
 * @param descending the input's frequencies descend. The driver turns its frames over, so no bitstream needs to know.
 */
public record FabricSettings(
        int fftSize,
        int accumulationLength,
        boolean complex,
        Window window,
        int gapSpectra,
        boolean s3,
        boolean bandSums,
        boolean removeMean,
        double clipFraction,
        Optional<TestSignal> testSignal,
        boolean descending) {

    public static final int MAX_FFT_SIZE = 1 << 16;
    public static final int MIN_ACCUMULATION = 8;
    public static final int MAX_ACCUMULATION = 1 << 20;
    public static final int MAX_GAP_SPECTRA = (1 << 24) - 1;
    public static final double DEFAULT_CLIP_FRACTION = 1e-3;

    public FabricSettings {
        if (Integer.bitCount(fftSize) != 1 || fftSize < 1 || fftSize > MAX_FFT_SIZE) {
            throw new InputException("the FFT size cannot be " + fftSize + ". Choose a power of two from 16 to "
                    + MAX_FFT_SIZE + " (from 1 for channelised input).");
        }
        if (accumulationLength < MIN_ACCUMULATION || accumulationLength > MAX_ACCUMULATION) {
            throw new InputException("the accumulation length M cannot be " + accumulationLength + ". Choose from "
                    + MIN_ACCUMULATION + " to " + MAX_ACCUMULATION + " spectra.");
        }
        if (gapSpectra < 0 || gapSpectra > MAX_GAP_SPECTRA) {
            throw new InputException(
                    "the gap cannot be " + gapSpectra + ". Choose from 0 to " + MAX_GAP_SPECTRA + " spectra.");
        }
        if (removeMean && fftSize == 1) {
            throw new InputException(
                    "removing the mean from an FFT of 1 sample leaves nothing. Keep the mean, or raise the FFT size.");
        }
        if (!(clipFraction >= 0 && clipFraction <= 1)) {
            throw new InputException("the clip fraction cannot be " + clipFraction + ". Choose from 0 to 1.");
        }
    }

    /** A Hann window, no gap, all three sums of each channel, and no band sums. */
    public static FabricSettings of(int fftSize, int accumulationLength, boolean complex) {
        return new FabricSettings(
                fftSize,
                accumulationLength,
                complex,
                Window.HANN,
                0,
                true,
                false,
                false,
                DEFAULT_CLIP_FRACTION,
                Optional.empty(),
                false);
    }

    public FabricSettings withWindow(Window choice) {
        return changed(draft -> draft.window = choice);
    }

    public FabricSettings withGapSpectra(int spectra) {
        return changed(draft -> draft.gapSpectra = spectra);
    }

    public FabricSettings withS3(boolean wanted) {
        return changed(draft -> draft.s3 = wanted);
    }

    public FabricSettings withBandSums(boolean wanted) {
        return changed(draft -> draft.bandSums = wanted);
    }

    public FabricSettings withRemoveMean(boolean wanted) {
        return changed(draft -> draft.removeMean = wanted);
    }

    public FabricSettings withClipFraction(double share) {
        return changed(draft -> draft.clipFraction = share);
    }

    public FabricSettings withTestSignal(TestSignal signal) {
        return changed(draft -> draft.testSignal = Optional.of(signal));
    }

    public FabricSettings withDescending(boolean descends) {
        return changed(draft -> draft.descending = descends);
    }

    /** A copy of the settings that the methods above may change. */
    private final class Draft {
        Window window = window();
        int gapSpectra = gapSpectra();
        boolean s3 = s3();
        boolean bandSums = bandSums();
        boolean removeMean = removeMean();
        double clipFraction = clipFraction();
        Optional<TestSignal> testSignal = testSignal();
        boolean descending = descending();
    }

    private FabricSettings changed(Consumer<Draft> change) {
        Draft draft = new Draft();
        change.accept(draft);
        return new FabricSettings(
                fftSize,
                accumulationLength,
                complex,
                draft.window,
                draft.gapSpectra,
                draft.s3,
                draft.bandSums,
                draft.removeMean,
                draft.clipFraction,
                draft.testSignal,
                draft.descending);
    }

    /** Whether frames are turned over. Those of the built-in source never are, whatever the input does. */
    public boolean turnsOver() {
        return descending && testSignal.isEmpty();
    }

    /** The channels of a frame, for input of so many coarse channels: 1 for plain samples. */
    public int channels(int coarseChannels) {
        return Math.multiplyExact(coarseChannels, fineChannels());
    }

    /** The channels that each coarse channel is split into. */
    public int fineChannels() {
        return complex ? fftSize : Math.max(1, fftSize / 2);
    }

    /** The channels whose bins are real-valued: DC of each coarse channel of real input. */
    public int[] realChannels(int coarseChannels) {
        return IntStream.range(0, complex ? 0 : coarseChannels)
                .map(coarse -> coarse * fineChannels() + (turnsOver() ? fineChannels() - 1 : 0))
                .toArray();
    }

    /** The sums of each channel: S1, S2 and perhaps S3. */
    public int sums() {
        return s3 ? 3 : 2;
    }

    /** The samples that are summed into a cell. */
    public long cellSamples() {
        return (long) fftSize * accumulationLength;
    }

    /** The samples from the start of one cell to the start of the next. */
    public long periodSamples() {
        return (long) fftSize * (accumulationLength + gapSpectra);
    }
}
