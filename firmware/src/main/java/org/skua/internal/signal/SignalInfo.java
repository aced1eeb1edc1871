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
 * @param descending whether sky frequency falls as the frequency in the samples rises, so that each frame must be turned
 *     over; a recording turns its samples over instead, and never descends
 * @param pair present if a step holds two polarisations, one after the other, whose powers are to be added
 */
public record SignalInfo(
        boolean complex,
        int channels,
        double fullScale,
        double clipLevel,
        OptionalDouble sampleRateHz,
        OptionalDouble centerFrequencyHz,
        Optional<Instant> start,
        OptionalLong steps,
        boolean descending,
        Optional<Balance> pair) {

    /** One polarisation, in ascending frequency. */
    public SignalInfo(
            boolean complex,
            int channels,
            double fullScale,
            double clipLevel,
            OptionalDouble sampleRateHz,
            OptionalDouble centerFrequencyHz,
            Optional<Instant> start,
            OptionalLong steps) {
        this(
                complex,
                channels,
                fullScale,
                clipLevel,
                sampleRateHz,
                centerFrequencyHz,
                start,
                steps,
                false,
                Optional.empty());
    }

    /** The values in one sample: I and Q, or one. */
    public int components() {
        return complex ? 2 : 1;
    }

    public int polarisations() {
        return pair.isPresent() ? 2 : 1;
    }

    public int valuesPerStep() {
        return polarisations() * channels * components();
    }

    /** A stretch of the same signal. */
    public SignalInfo over(Optional<Instant> newStart, OptionalLong newSteps) {
        return new SignalInfo(
                complex,
                channels,
                fullScale,
                clipLevel,
                sampleRateHz,
                centerFrequencyHz,
                newStart,
                newSteps,
                descending,
                pair);
    }

    public SignalInfo withDescending(boolean descends) {
        return new SignalInfo(
                complex, channels, fullScale, clipLevel, sampleRateHz, centerFrequencyHz, start, steps, descends, pair);
    }

    public SignalInfo withPair(Balance balance) {
        return new SignalInfo(
                complex,
                channels,
                fullScale,
                clipLevel,
                sampleRateHz,
                centerFrequencyHz,
                start,
                steps,
                descending,
                Optional.of(balance));
    }
}
