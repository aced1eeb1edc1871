package org.skua.internal.fabric;

/**
 * What a fabric's built-in source plays in place of the input: a tone in Gaussian noise.
 *
 * @param toneStep cycles a sample, times 2^32
 * @param toneAmplitudeLsb the peak
 * @param noiseRmsLsb of each component
 */
public record TestSignal(int toneStep, int toneAmplitudeLsb, int noiseRmsLsb) {
    /** The largest value of a 14-bit converter. */
    public static final int FULL_SCALE_LSB = 8191;

    private static final int MAX_NOISE_RMS_LSB = 2047;

    public TestSignal {
        if (toneAmplitudeLsb < 0 || toneAmplitudeLsb > FULL_SCALE_LSB) {
            throw new IllegalArgumentException("the tone must be from 0 to 8191 LSB, not " + toneAmplitudeLsb);
        }
        if (noiseRmsLsb < 0 || noiseRmsLsb > MAX_NOISE_RMS_LSB) {
            throw new IllegalArgumentException("the noise must be from 0 to 2047 LSB, not " + noiseRmsLsb);
        }
    }

    /** A signal whose tone has this frequency, from −0.5 to 0.5 cycles a sample. */
    public static TestSignal of(double cyclesPerSample, int toneAmplitudeLsb, int noiseRmsLsb) {
        return new TestSignal((int) Math.round(Math.scalb(cyclesPerSample, 32)), toneAmplitudeLsb, noiseRmsLsb);
    }

    /** The tone's phase at a sample, if it is 0 at sample 0. */
    public double phaseRadians(long sample) {
        return Math.scalb(2 * Math.PI * (int) (sample * toneStep), -32);
    }
}
