package org.skua.internal.benchmarks;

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
    BUSY;

    public static final int M = 97;

    /** A sky repeats after this many frames. */
    static final int PERIOD_FRAMES = 128;

    private static final int PERIOD_SPECTRA = PERIOD_FRAMES * M;
    private static final int BURST_SPECTRA = PERIOD_SPECTRA / 5;
    private static final double SNR = 5;

    public Consumer<Frame> frames() {
        return this == QUIET ? new NoiseCells(M) : new Bursts();
    }

    private static final class Bursts implements Consumer<Frame> {
        private final NoiseBins noise = new NoiseBins(Window.HANN, 1);
        private final SplittableRandom random = new SplittableRandom(2);
        private final Sums sums = new Sums();
        private int spectrum;

        @Override
        public void accept(Frame frame) {
            double[] bins = new double[2 * frame.channels()];
            sums.clear(frame.channels(), frame.hasBandSums());
            for (int end = spectrum + M; spectrum < end; spectrum++) {
                noise.fill(bins);
                for (int channel = 0; channel < frame.channels(); channel++) {
                    // Steps of the golden ratio keep neighbours apart in time.
                    int phase = spectrum + (int) (channel * 0.618034 % 1 * PERIOD_SPECTRA);
                    if (phase % PERIOD_SPECTRA < BURST_SPECTRA) {
                        addBurst(bins, channel);
                    }
                }
                sums.addSpectrum(bins);
            }
            sums.copyTo(frame);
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
