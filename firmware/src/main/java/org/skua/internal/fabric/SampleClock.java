package org.skua.internal.fabric;

import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.InputException;

/**
 * Tells a simulated fabric when its samples are due. Time starts at the first call. One thread at a time may call it.
 */
public final class SampleClock {
    private final double nanosPerSample;
    private long startNanos;
    private boolean started;

    public SampleClock(SignalInfo info, Pacing pacing) {
        nanosPerSample = pacing != Pacing.REAL_TIME
                ? 0
                : 1e9
                        / info.sampleRateHz()
                                .orElseThrow(() -> new InputException(
                                        "the source has no known sample rate, so it cannot be played in real time."
                                                + " Give its sample rate."));
    }

    /** The time until so many samples have come since the start; 0 or less once they have. */
    public long nanosUntil(long samples) {
        if (!started) {
            startNanos = System.nanoTime();
            started = true;
        }
        return (long) (samples * nanosPerSample) - (System.nanoTime() - startNanos);
    }
}
