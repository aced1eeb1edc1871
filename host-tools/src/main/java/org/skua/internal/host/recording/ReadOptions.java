package org.skua.internal.host.recording;

import java.util.Optional;
import java.util.OptionalDouble;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.settings.StreamChoice;
import org.skua.internal.support.InputException;

/**
 * What the user says of a recording. It overrides what the file says.
 *
 * @param stream the polarisation, SigMF or WAV channel, or VDIF thread; or two of them
 * @param descending whether the input's frequencies descend; empty leaves that to its header
 */
public record ReadOptions(
        Optional<String> format,
        OptionalDouble sampleRateHz,
        OptionalDouble centerFrequencyHz,
        StreamChoice stream,
        Optional<Boolean> descending,
        Span span) {

    /** Takes everything from the file. */
    public static final ReadOptions NONE =
            new ReadOptions(Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty(), 0);

    public ReadOptions {
        if (sampleRateHz.isPresent() && !Findings.isRate(sampleRateHz.getAsDouble())) {
            throw new InputException("the sample rate must be from 0.001 to 1e12 samples a second, not "
                    + sampleRateHz.getAsDouble() + ". Give one like --sample-rate 2.4M.");
        }
        if (centerFrequencyHz.isPresent() && !Findings.isFrequency(centerFrequencyHz.getAsDouble())) {
            throw new InputException("the centre frequency must be within 1e15 Hz of 0, not "
                    + centerFrequencyHz.getAsDouble() + ". Give one like --center-frequency 1420.4M.");
        }
    }

    /** The whole of one stream, with the sideband that the file gives. */
    public ReadOptions(
            Optional<String> format, OptionalDouble sampleRateHz, OptionalDouble centerFrequencyHz, int stream) {
        this(format, sampleRateHz, centerFrequencyHz, StreamChoice.of(stream), Optional.empty(), Span.WHOLE);
    }

    /** What the {@code source} settings say. */
    public static ReadOptions of(Settings settings) {
        return new ReadOptions(
                settings.get(Keys.FORMAT),
                unboxed(settings.get(Keys.SAMPLE_RATE)),
                unboxed(settings.get(Keys.CENTER_FREQUENCY)),
                settings.get(Keys.STREAM),
                settings.get(Keys.INVERT_SPECTRUM) ? Optional.of(true) : Optional.empty(),
                Span.WHOLE);
    }

    ReadOptions withStream(int index) {
        return new ReadOptions(format, sampleRateHz, centerFrequencyHz, StreamChoice.of(index), descending, span);
    }

    ReadOptions withSampleRate(double hz) {
        return new ReadOptions(format, OptionalDouble.of(hz), centerFrequencyHz, stream, descending, span);
    }

    private static OptionalDouble unboxed(Optional<Double> value) {
        return value.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }
}
