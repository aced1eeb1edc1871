package org.skua.internal.fabric.sim;

import java.util.SplittableRandom;
import org.skua.internal.fabric.TestSignal;

/** A tone in noise, as a 14-bit converter would give it. The samples depend only on where their piece starts. */
final class BuiltInSource {
    private BuiltInSource() {}

    static void fill(float[] samples, Piece piece, TestSignal signal, boolean complex) {
        SplittableRandom random = new SplittableRandom(piece.firstStep);
        int at = 0;
        for (long step = piece.firstStep; step < piece.endStep(); step++) {
            double phase = signal.phaseRadians(step);
            samples[at++] = convert(Math.cos(phase), random.nextGaussian(), signal);
            if (complex) {
                samples[at++] = convert(Math.sin(phase), random.nextGaussian(), signal);
            }
        }
    }

    private static float convert(double tone, double noise, TestSignal signal) {
        double lsb = Math.rint(tone * signal.toneAmplitudeLsb() + noise * signal.noiseRmsLsb());
        return (float) Math.max(-TestSignal.FULL_SCALE_LSB - 1, Math.min(TestSignal.FULL_SCALE_LSB, lsb));
    }
}
