package org.skua.internal.benchmarks;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.skua.detect.Frame;
import org.skua.internal.fabric.sim.NoiseCells;

/** Fills frame after frame with seeded sums, for a sky that repeats. */
public enum Skies {
    QUIET,

    /**
     * At any time a fifth of the channels are in bursts. Each channel has one burst in every 128 cells, Gaussian or
     * coherent, at a time of its own, so that each is an event to be judged and measured.
     */
    BUSY;

    public static final int M = 97;

    private static final int PERIOD_SPECTRA = 128 * M;
    private static final int BURST_SPECTRA = PERIOD_SPECTRA / 5;
    private static final double SNR = 5;

    public Consumer<Frame> frames() {
        return this == QUIET ? new NoiseCells(M) : new NoiseCells(M).andThen(new Bursts());
    }

    private static final class Bursts implements Consumer<Frame> {
        private final SplittableRandom random = new SplittableRandom(2);
        private int firstSpectrum;

        @Override
        public void accept(Frame frame) {
            for (int channel = 0; channel < frame.channels(); channel++) {
                // Steps of the golden ratio keep neighbours apart in time.
                int phase = firstSpectrum + (int) (channel * 0.618034 % 1 * PERIOD_SPECTRA);
                if (isOn(phase) || isOn(phase + M - 1)) {
                    draw(frame, channel, phase);
                }
            }
            firstSpectrum += M;
        }

        private static boolean isOn(int spectrum) {
            return spectrum % PERIOD_SPECTRA < BURST_SPECTRA;
        }

        private void draw(Frame frame, int channel, int phase) {
            frame.s1()[channel] = 0;
            frame.s2()[channel] = 0;
            frame.s3()[channel] = 0;
            for (int i = 0; i < M; i++) {
                float power = (float) power(channel % 2 == 0, isOn(phase + i) ? SNR : 0);
                frame.s1()[channel] += power;
                frame.s2()[channel] += power * power;
                frame.s3()[channel] += power * power * power;
            }
        }

        private double power(boolean gaussian, double snr) {
            if (gaussian) {
                return (1 + snr) * random.nextExponential();
            }
            double inPhase = Math.sqrt(2 * snr) + random.nextGaussian();
            double quadrature = random.nextGaussian();
            return (inPhase * inPhase + quadrature * quadrature) / 2;
        }
    }
}
