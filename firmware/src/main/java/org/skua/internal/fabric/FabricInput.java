package org.skua.internal.fabric;

/**
 * Facts about a fabric's input that are in no register. The defaults describe a converter. A recording differs: it may
 * be channelised already, have units of its own or invalid samples, and it ends. Only the driver's thread may call it.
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
     * The samples given to the fabric since some fixed moment. The watchdog uses this as its clock, so that a paused
     * pipe or a slow simulation is not taken for a hang.
     */
    long elapsedSamples();

    /**
     * How far {@link #elapsedSamples()} may run ahead of a working fabric, beyond the few cells that any may lag by.
     */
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

    /**
     * Whether any of these samples was invalid and was summed all the same, as the Verilog must. Ask about cells in
     * order of time.
     */
    default boolean spoiled(long firstSample, long samples) {
        return false;
    }

    /** Whether the input is at its end, and its last whole cell is in the ring or was dropped. */
    default boolean ended() {
        return false;
    }

    /**
     * The index after the input's last sample, counted as in frame headers. It is {@code Long.MAX_VALUE} until the end
     * is known.
     */
    default long endSample() {
        return Long.MAX_VALUE;
    }
}
