package org.skua.internal.fabric.sim;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.Window;
import org.skua.internal.signal.SignalInfo;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * Applies the window and the FFT to N steps of any input, which gives one spectrum. It works in doubles, which cost a
 * scalar FFT no more than floats, and keep the noise beside a strong tone exact. It is immutable, so any thread may
 * call it.
 */
final class Channeliser {
    static {
        // Else a large FFT starts a pool of threads that competes with ours and keeps the JVM from ending.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final DoubleFFT_1D fft;
    private final int fftSize;
    private final int coarseChannels;
    private final boolean complex;
    private final boolean removeMean;

    /**
     * With no window, removing the mean leaves only rounding errors at DC. They are set to 0, or they would pass for a
     * signal.
     */
    private final boolean emptyDc;

    /** The values in a sample: I and Q, or one. */
    private final int components;

    /** The doubles that a coarse channel takes in the spectrum. */
    private final int span;

    /**
     * The window's weight for each value of a coarse channel. For I/Q the weights alternate in sign, which moves DC to
     * channel N/2.
     */
    private final double[] weights;

    /** The values in a step, over all polarisations and coarse channels. */
    private final int stride;

    /** What multiplies the power in each channel of each polarisation; empty if there is only one. */
    private final double[][] balance;

    Channeliser(FabricSettings settings, SignalInfo info) {
        coarseChannels = info.channels();
        stride = info.valuesPerStep();
        int channels = settings.channels(coarseChannels);
        balance = new double[info.pair().isPresent() ? 2 : 0][channels];
        for (int i = 0; i < balance.length; i++) {
            int polarisation = i;
            Arrays.setAll(balance[i], channel -> info.pair().orElseThrow().weight(polarisation, channel, channels));
        }
        fftSize = settings.fftSize();
        complex = settings.complex();
        removeMean = settings.removeMean();
        emptyDc = removeMean && settings.window() == Window.RECT;
        components = complex ? 2 : 1;
        span = 2 * settings.fineChannels();
        fft = new DoubleFFT_1D(fftSize);
        weights = new double[fftSize * components];
        for (int i = 0; i < weights.length; i++) {
            int sample = i / components;
            weights[i] = settings.window().weight(sample, fftSize) * (complex && sample % 2 == 1 ? -1 : 1);
        }
    }

    int valuesPerSpectrum() {
        return fftSize * stride;
    }

    /**
     * Makes the spectrum of the samples at an offset. A coarse channel with a sample that is not finite comes out so.
     *
     * @param bins takes two parts for each channel, whose squares add up to its power: the real and the imaginary part,
     *     or the magnitudes of two polarisations
     * @param spare as long as the bins, if there are two polarisations
     * @return whether any coarse channel is valid
     */
    boolean transform(float[] samples, int offset, double[] bins, double[] spare) {
        if (balance.length == 0) {
            return transformOne(samples, offset, bins);
        }
        transformOne(samples, offset, bins);
        transformOne(samples, offset + stride / 2, spare);
        boolean anyValid = false;
        for (int at = 0; at < bins.length; at += 2) {
            bins[at] = Math.sqrt(balance[0][at / 2] * (bins[at] * bins[at] + bins[at + 1] * bins[at + 1]));
            bins[at + 1] = Math.sqrt(balance[1][at / 2] * (spare[at] * spare[at] + spare[at + 1] * spare[at + 1]));
            anyValid |= Double.isFinite(bins[at] + bins[at + 1]);
        }
        return anyValid;
    }

    private boolean transformOne(float[] samples, int offset, double[] bins) {
        boolean anyValid = false;
        for (int coarse = 0; coarse < coarseChannels; coarse++) {
            int at = coarse * span;
            if (stride == components && !removeMean) {
                weighAdjacent(samples, offset, bins);
            } else {
                for (int part = 0; part < components; part++) {
                    weighStrided(samples, offset + coarse * components + part, part, bins, at);
                }
            }
            if (complex) {
                fft.complexForward(bins, at);
            } else {
                fft.realForward(bins, at);
                bins[at + 1] = 0; // The Nyquist bin, which is left out, was packed in as the imaginary part of DC.
            }
            // The first bin is a sum over every sample.
            anyValid |= Double.isFinite(bins[at] + bins[at + 1]);
            if (emptyDc) {
                int dc = at + (complex ? fftSize : 0);
                Arrays.fill(bins, dc, dc + 2, 0);
            }
        }
        return anyValid;
    }

    private void weighAdjacent(float[] samples, int offset, double[] bins) {
        for (int i = 0; i < weights.length; i++) {
            bins[i] = samples[offset + i] * weights[i];
        }
    }

    /** Takes one component of one coarse channel. */
    private void weighStrided(float[] samples, int offset, int part, double[] bins, int at) {
        double mean = 0;
        if (removeMean) {
            for (int n = 0; n < fftSize; n++) {
                mean += samples[offset + n * stride];
            }
            mean /= fftSize;
        }
        for (int n = 0; n < fftSize; n++) {
            int i = n * components + part;
            bins[at + i] = (samples[offset + n * stride] - mean) * weights[i];
        }
    }
}
