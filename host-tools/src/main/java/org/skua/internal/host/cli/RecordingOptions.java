package org.skua.internal.host.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.recording.ReadOptions;
import org.skua.internal.host.recording.Recording;
import org.skua.internal.host.recording.Recordings;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Quantities;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that opens a recording; a picocli mixin. */
final class RecordingOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "cu8, cs8, cs16, cf32 or any SigMF datatype (ri16_le) for raw samples; or sigmf, wav, dada,"
                    + " guppi, vdif, npz. Default: told from the content, then the name.")
    private @Nullable String format;

    @Option(
            names = "--sample-rate",
            paramLabel = "RATE",
            converter = Hertz.class,
            description = "Samples a second, as 2.4e6, 2.4M or '2400 kHz'. Default: from the file.")
    private @Nullable Double sampleRateHz;

    @Option(
            names = "--center-frequency",
            paramLabel = "FREQUENCY",
            converter = Hertz.class,
            description = "The middle of the band; for real samples, the frequency at DC. Default: from the file.")
    private @Nullable Double centerFrequencyHz;

    @Option(
            names = "--stream",
            paramLabel = "K",
            description = "The polarisation, SigMF or WAV channel, or VDIF thread, counted from 0. Default: 0.")
    private int stream;

    ReadOptions toReadOptions() {
        return new ReadOptions(
                Optional.ofNullable(format), optional(sampleRateHz), optional(centerFrequencyHz), stream);
    }

    /** Opens a path, or standard input for {@code -}. */
    Recording open(String input) throws IOException {
        return Recordings.open(input, toReadOptions());
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Converts any option that is a rate or a frequency. */
    static final class Hertz implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            try {
                return Quantities.parseHz(text);
            } catch (InputException problem) {
                throw new TypeConversionException(problem.getMessage());
            }
        }
    }
}
