package org.skua.internal.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Window;
import org.skua.internal.fabric.sim.NoiseBins;
import org.skua.internal.fabric.sim.NoiseCells;
import org.skua.internal.fabric.sim.Sums;

/** Fills frame after frame with seeded sums, for a sky that repeats. */
public enum Skies {
    QUIET,

    /**
     * At any time a fifth of the channels are in bursts. Each channel has one burst in every 128 cells, Gaussian or
     * coherent, at a time of its own, so that each is an event to be judged and measured.
     */
    BUSY,

    /**
     * At any time a fifth of the channels are in wide signals. Each is a twentieth of the band wide and 26 cells long.
     * Half of them are noise, and half have a constant envelope, which only the band sums show.
     */
    WIDE;

    public static final int M = 97;

    /** A sky repeats after this many frames. */
    static final int PERIOD_FRAMES = 128;

    private static final int PERIOD_SPECTRA = PERIOD_FRAMES * M;
    private static final int BURST_SPECTRA = PERIOD_SPECTRA / 5;
    private static final double SNR = 5;
    private static final int WIDE_SIGNALS = 20;

    public Consumer<Frame> frames() {
        return this == QUIET ? new NoiseCells(M) : new Bursts(this == WIDE);
    }

    private static final class Bursts implements Consumer<Frame> {
        private final NoiseBins noise = new NoiseBins(Window.HANN, 1);
        private final SplittableRandom random = new SplittableRandom(2);
        private final Sums sums = new Sums();
        private final boolean wide;
        private int spectrum;

        Bursts(boolean wide) {
            this.wide = wide;
        }

        @Override
        public void accept(Frame frame) {
            double[] bins = new double[2 * frame.channels()];
            sums.clear(frame.channels(), frame.hasBandSums());
            for (int end = spectrum + M; spectrum < end; spectrum++) {
                noise.fill(bins);
                int width = wide ? frame.channels() / WIDE_SIGNALS : 1;
                for (int signal = 0; signal < frame.channels() / width; signal++) {
                    // Steps of the golden ratio keep neighbours apart in time.
                    int phase = spectrum + (int) (signal * 0.618034 % 1 * PERIOD_SPECTRA);
                    if (phase % PERIOD_SPECTRA >= BURST_SPECTRA) {
                        continue;
                    }
                    if (wide) {
                        addWideSignal(bins, signal * width, width, signal % 2 == 1);
                    } else {
                        addBurst(bins, signal);
                    }
                }
                sums.addSpectrum(bins);
            }
            sums.copyTo(frame);
        }

        private void addWideSignal(double[] bins, int firstChannel, int width, boolean constantEnvelope) {
            double[] signal = new double[2 * width];
            noise.fill(signal);
            double power = constantEnvelope
                    ? Arrays.stream(signal).map(part -> part * part).sum() / width
                    : 1;
            for (int i = 0; i < signal.length; i++) {
                bins[2 * firstChannel + i] += Math.sqrt(SNR / power) * signal[i];
            }
        }

        private void addBurst(double[] bins, int channel) {
            if (channel % 2 == 0) {
                bins[2 * channel] += Math.sqrt(SNR / 2) * random.nextGaussian();
                bins[2 * channel + 1] += Math.sqrt(SNR / 2) * random.nextGaussian();
            } else {
                bins[2 * channel] += Math.sqrt(SNR);
            }
        }
    }
}
