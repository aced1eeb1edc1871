package org.skua.internal.fabric;

/**
 * What a recording can do and a converter cannot, so that no register tells of it: it may come channelised, in its own
 * units, with holes, at its own pace, and it ends. Only the driver's thread may call it.
 */
public interface FabricInput {
    /** An ADC. */
    FabricInput CONVERTER = new FabricInput() {};

    /** 1, or the count of coarse channels in input that is already channelised. */
    default int coarseChannels() {
        return 1;
    }

    /** The size of the fabric's unit of amplitude, in the source's units. */
    default double unitsPerLsb() {
        return 1;
    }

    /** Whether any of these samples was invalid, in a fabric that could not leave it out of the sums. */
    default boolean spoiled(long firstSample, long samples) {
        return false;
    }

    /**
     * A count that grows while the fabric is given input or is waiting for it. A fabric that gives no frame while this
     * grows is not taken for hung: a pipe may pause, and a simulation is slow. Constant for a converter.
     */
    default long heartbeat() {
        return 0;
    }

    /** Whether the input is at its end, and its last whole cell is in the ring or counted as dropped. */
    default boolean ended() {
        return false;
    }

    /** Once {@linkplain #ended() ended}, the samples of the last partial cell, which were left out. */
    default long leftoverSamples() {
        return 0;
    }
}
