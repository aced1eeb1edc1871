package org.skua.internal.fabric;

import static org.skua.internal.fabric.Contract.Capabilities.BAND_SUMS;
import static org.skua.internal.fabric.Contract.Capabilities.COMPLEX;
import static org.skua.internal.fabric.Contract.Capabilities.MAX_FFT_LOG2;
import static org.skua.internal.fabric.Contract.Capabilities.MIN_FFT_LOG2;
import static org.skua.internal.fabric.Contract.Capabilities.REAL;
import static org.skua.internal.fabric.Contract.Capabilities.REMOVE_MEAN;
import static org.skua.internal.fabric.Contract.Capabilities.S3;
import static org.skua.internal.fabric.Contract.Capabilities.TEST_SOURCE;
import static org.skua.internal.fabric.Contract.Capabilities.WINDOWS;

import org.skua.internal.support.InputException;

/**
 * What one fabric can do with its input.
 *
 * @param word the register CAPABILITIES
 */
public record Capabilities(int word, int maxAccumulation, int coarseChannels) {
    /**
     * The count of coarse channels comes from a file's header, so a limit keeps a damaged one from exhausting the
     * memory.
     */
    private static final int MAX_CHANNELS = 1 << 20;

    public int minFftSize() {
        return 1 << Fields.get(word, MIN_FFT_LOG2);
    }

    public int maxFftSize() {
        return 1 << Fields.get(word, MAX_FFT_LOG2);
    }

    public boolean hasS3() {
        return Fields.isSet(word, S3);
    }

    public boolean hasBandSums() {
        return Fields.isSet(word, BAND_SUMS);
    }

    public boolean takes(boolean complex) {
        return Fields.isSet(word, complex ? COMPLEX : REAL);
    }

    public boolean has(Window window) {
        return Fields.isSet(Fields.get(word, WINDOWS), 1 << window.code());
    }

    /**
     * The settings that this fabric will run. They are the ones asked for, without band sums if it has none.
     *
     * @throws InputException if it cannot do what they ask
     */
    public FabricSettings grant(FabricSettings settings) {
        checkSizes(settings);
        if (!takes(settings.complex())) {
            throw new InputException(
                    settings.complex()
                            ? "this fabric has no I/Q input. Set the source to real."
                            : "this fabric has no real input. Set the source to complex.");
        }
        if (!has(settings.window())) {
            throw new InputException("this fabric has no " + settings.window().label() + " window. Choose another.");
        }
        if (settings.s3() && !hasS3()) {
            throw new InputException("this fabric does not give S3. Turn S3 off.");
        }
        if (settings.removeMean() && !Fields.isSet(word, REMOVE_MEAN)) {
            throw new InputException("this fabric cannot remove the mean. Keep the mean, or use the sim fabric.");
        }
        if (settings.testSignal().isPresent() && !Fields.isSet(word, TEST_SOURCE)) {
            throw new InputException("this fabric has no built-in source. Feed a signal to its input.");
        }
        return settings.withBandSums(settings.bandSums() && hasBandSums());
    }

    private void checkSizes(FabricSettings settings) {
        int n = settings.fftSize();
        if (n < minFftSize() || n > maxFftSize()) {
            throw new InputException("the FFT size cannot be " + n + ". "
                    + (minFftSize() == maxFftSize()
                            ? "This fabric was built for " + minFftSize()
                                    + ": choose that, or start with another build."
                            : "Choose a power of two from " + minFftSize() + " to " + maxFftSize()
                                    + "; smaller ones are for input that is already channelised."));
        }
        if ((long) coarseChannels * settings.fineChannels() > MAX_CHANNELS) {
            throw new InputException("an FFT size of " + n + " on each of " + coarseChannels
                    + " coarse channels gives more than " + MAX_CHANNELS + " channels. Choose a smaller FFT size.");
        }
        if (settings.accumulationLength() > maxAccumulation) {
            throw new InputException("the accumulation length M cannot be " + settings.accumulationLength()
                    + " on this fabric. Choose at most " + maxAccumulation + ".");
        }
    }
}
