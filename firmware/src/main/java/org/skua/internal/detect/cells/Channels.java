package org.skua.internal.detect.cells;

import java.util.Arrays;

/**
 * The facts about the channels that never change: their noise laws, the correlation that the window causes between
 * neighbours, and which are masked or protected. Immutable.
 */
public final class Channels {
    public final Setup setup;
    public final int count;

    /** The law of every channel except the real-valued bins. */
    public final NoiseLaw usualLaw;

    public final BandLaw bandLaw;

    /** The real-valued bins. */
    public final int[] real;

    public final int[] masked;

    /** The protected channels that are not masked. */
    public final int[] protectedChannels;

    /** The correlation of power on noise, at distances of 1, 2… channels. */
    final double[] correlation;

    private final NoiseLaw[] laws;
    private final boolean wraps;

    public Channels(Setup setup) {
        this.setup = setup;
        count = setup.channels();
        real = setup.realChannels().stream().toArray();
        masked = setup.maskedChannels().stream().toArray();
        protectedChannels =
                setup.protectedChannels().stream().filter(c -> !isMasked(c)).toArray();
        correlation =
                setup.correlation().stream().mapToDouble(Double::doubleValue).toArray();
        wraps = setup.complexInput() && setup.transformChannels() == count;
        usualLaw = new NoiseLaw(setup, setup.shape());
        NoiseLaw realLaw = real.length == 0 ? usualLaw : new NoiseLaw(setup, setup.realShape());
        laws = new NoiseLaw[count];
        Arrays.fill(laws, usualLaw);
        for (int channel : real) {
            laws[channel] = realLaw;
        }
        // This comes last, because it reads the fields above.
        bandLaw = new BandLaw(this);
    }

    public NoiseLaw law(int channel) {
        return laws[channel];
    }

    public boolean isMasked(int channel) {
        return setup.maskedChannels().get(channel);
    }

    /** Whether the frame is one FFT of I/Q, whose last channel lies beside its first. */
    public boolean wraps() {
        return wraps;
    }

    /**
     * The channel at an offset from another. An I/Q band wraps round; past the end of any other band, the result is -1.
     */
    public int beside(int channel, int offset) {
        int other = channel + offset;
        if (other >= 0 && other < count) {
            return other;
        }
        return wraps ? Math.floorMod(other, count) : -1;
    }

    /**
     * The factor by which the window raises the variance of the power summed over {@code width} adjacent channels.
     * Those channels are equivalent to {@code width / dependence(width)} independent ones.
     */
    public double dependence(int width) {
        double factor = 1;
        for (int distance = 1; distance <= correlation.length && distance < width; distance++) {
            factor += 2 * correlation[distance - 1] * (1 - (double) distance / width);
        }
        return factor;
    }
}
