package org.skua.internal.scene;

import java.util.SplittableRandom;

/**
 * Says when one burst is keyed on. An age is a time in samples from the burst's onset, and successive calls must not
 * give a smaller one. One thread at a time may call it.
 */
final class Gate {
    private final Emitter.Keying keying;
    private final SplittableRandom random;

    /** A pulse starts up to this many samples into its period. */
    private final long latest;

    private long periodStart;
    private long opening;

    Gate(Emitter emitter, SplittableRandom random) {
        keying = emitter.keying();
        this.random = random;
        latest = emitter.modulation().waveform() == Waveform.SPARKS ? keying.period() - keying.on() : 0;
        opening = delay();
    }

    /** The start of the first pulse that has not ended at this age. */
    long nextOpening(long age) {
        while (closing() <= age) {
            periodStart += keying.period();
            opening = periodStart + delay();
        }
        return opening;
    }

    /** The sample after the last of that pulse. */
    long closing() {
        return opening + keying.on();
    }

    private long delay() {
        return latest == 0 ? 0 : random.nextLong(latest + 1);
    }
}
