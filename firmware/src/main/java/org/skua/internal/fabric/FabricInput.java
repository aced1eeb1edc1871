package org.skua.internal.fabric;

/**
 * What no register tells of a fabric's input. The defaults describe a converter; a recording may come channelised, in
 * its own units and with holes, and it ends. Only the driver's thread may call it.
 */
public interface FabricInput {
    /** An ADC that runs at this rate. */
    static FabricInput converter(double sampleRateHz) {
        long startNanos = System.nanoTime();
        return new FabricInput() {
            @Override
            public long elapsedSamples() {
                return (long) ((System.nanoTime() - startNanos) * 1e-9 * sampleRateHz);
            }

            @Override
            public long latencySamples() {
                return (long) sampleRateHz;
            }
        };
    }

    /**
     * The samples given to the fabric since any fixed moment. This is the clock by which a hang is told, so that a pipe
     * that pauses or a simulation that crawls is not taken for one.
     */
    long elapsedSamples();

    /** How far that clock may run ahead of a sound fabric, beyond a few cells. */
    default long latencySamples() {
        return 0;
    }

    /** 1, or the count of coarse channels in input that is already channelised. */
    default int coarseChannels() {
        return 1;
    }

    /** The size of the fabric's unit of amplitude, in the source's units. */
    default double unitsPerLsb() {
        return 1;
    }

    /** Whether any of these samples was invalid, in a fabric that could not leave it out. Asked in order of time. */
    default boolean spoiled(long firstSample, long samples) {
        return false;
    }

    /** Whether the input is at its end, and its last whole cell is in the ring or was dropped. */
    default boolean ended() {
        return false;
    }

    /** The index, as frame headers count, that follows the input's last sample; the largest long until it is known. */
    default long endSample() {
        return Long.MAX_VALUE;
    }
}
