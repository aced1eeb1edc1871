package org.skua.internal.signal;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What a stream of samples holds.
 *
 * @param channels 1, or the count of adjacent coarse channels in input that is already channelised
 * @param fullScale the magnitude that maps to the full scale of an ADC
 * @param clipLevel a component of this magnitude or more counts as clipped; infinite where that has no meaning
 * @param sampleRateHz time steps a second
 * @param centerFrequencyHz the middle of the whole band; for one channel of real samples, the frequency of its DC
 * @param start the time of the first sample
 * @param steps the length, where it is known beforehand
 */
public record SignalInfo(
        boolean complex,
        int channels,
        double fullScale,
        double clipLevel,
        OptionalDouble sampleRateHz,
        OptionalDouble centerFrequencyHz,
        Optional<Instant> start,
        OptionalLong steps) {

    public int valuesPerStep() {
        return complex ? 2 * channels : channels;
    }
}
