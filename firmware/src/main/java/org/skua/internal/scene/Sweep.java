package org.skua.internal.scene;

import java.util.Locale;

/**
 * How the centre of a signal moves: to another channel, and if the signal lasts longer, back and forth.
 *
 * @param channels from the centre at the onset to the far end; negative if the signal falls
 * @param frequencyRatio the sky frequency at the far end over that at the onset; a linear sweep does not use it
 * @param samples the time that one way takes
 */
public record Sweep(Law law, double channels, double frequencyRatio, long samples) {
    static final Sweep NONE = new Sweep(Law.LINEAR, 0, 1, Emitter.FOREVER);

    /**
     * How the frequency changes with time. Under each law, the time at which a sweep reaches the sky frequency f is
     * linear in a power of f.
     */
    public enum Law {
        LINEAR(1),
        /** A solar type III burst, whose drift goes as f^1.84. */
        TYPE_III(-0.84),
        /** Lightning that has travelled along the Earth's magnetic field: Eckersley's law. */
        WHISTLER(-0.5),
        /** A pulse that has crossed a cold plasma, as a pulsar's has. */
        DISPERSION(-2);

        private final double power;

        Law(double power) {
            this.power = power;
        }

        /** The name in files. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean moves() {
        return channels != 0;
    }

    /** How far the centre lies from where it began, {@code age} samples after the onset. */
    double offsetChannels(long age) {
        long inRoundTrip = age % (2 * samples);
        double x = (double) Math.min(inRoundTrip, 2 * samples - inRoundTrip) / samples;
        if (law == Law.LINEAR) {
            return channels * x;
        }
        double ratio = StrictMath.pow(1 - x + x * StrictMath.pow(frequencyRatio, law.power), 1 / law.power);
        return channels * (ratio - 1) / (frequencyRatio - 1);
    }
}
