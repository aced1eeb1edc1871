package org.skua.detect;

import java.util.Arrays;

/** What is fixed about each channel: its noise law, and whether it is masked or protected. Immutable. */
final class Channels {
    final int count;
    final NoiseLaw usualLaw;
    final NoiseLaw realLaw;

    /** The real-valued bins. */
    final int[] real;

    final int[] masked;
    final int[] shielded;

    private final NoiseLaw[] laws;

    Channels(DetectorConfig config) {
        DetectorConfig.Values values = config.values();
        count = values.channels();
        real = values.realChannels().stream().toArray();
        masked = values.maskedChannels().stream().toArray();
        shielded =
                values.protectedChannels().stream().filter(config::isProtected).toArray();
        usualLaw = new NoiseLaw(values, values.shape());
        realLaw = real.length == 0 ? usualLaw : new NoiseLaw(values, config.shape(real[0]));
        laws = new NoiseLaw[count];
        Arrays.fill(laws, usualLaw);
        for (int channel : real) {
            laws[channel] = realLaw;
        }
    }

    NoiseLaw law(int channel) {
        return laws[channel];
    }
}
