package org.skua.internal.host.cli;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.recording.ReadOptions;
import org.skua.internal.host.recording.Span;
import org.skua.internal.settings.StreamChoice;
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
            description =
                    "cu8, cs8, cs16, cf32 or any SigMF datatype (ri16_le) for raw samples; or sigmf, wav, sdriq,"
                            + " dada, guppi, vdif, npz. Add -signed, -unsigned, -real or -iq to overrule a header. Default: told from the content, then the name.")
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
            converter = Streams.class,
            description =
                    "The polarisation, SigMF or WAV channel, or VDIF thread, counted from 0; sum adds the powers of"
                            + " two polarisations, and 2+3 those of two among more. Default: 0.")
    private @Nullable StreamChoice stream;

    @Option(
            names = "--invert-spectrum",
            description = "The input's frequencies descend: a lower sideband, I and Q swapped, or channels in falling"
                    + " order. Default: as the header says.")
    private boolean descending;

    @Option(names = "--no-invert-spectrum", description = "They ascend, though the header says otherwise.")
    private boolean ascending;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            converter = Lengths.class,
            description = "Where to begin, in seconds or as '1e6 samples'. Times still count from the input's start.")
    private Span.@Nullable Length start;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = Lengths.class,
            description = "How much to read, in seconds or as '1e6 samples'. Default: all that follows.")
    private Span.@Nullable Length duration;

    /** These options, and for each that was not given, what the others say. */
    ReadOptions over(ReadOptions others) {
        if (descending && ascending) {
            throw new InputException("--invert-spectrum and --no-invert-spectrum contradict each other. Give one.");
        }
        return new ReadOptions(
                Optional.ofNullable(format).or(others::format),
                sampleRateHz == null ? others.sampleRateHz() : OptionalDouble.of(sampleRateHz),
                centerFrequencyHz == null ? others.centerFrequencyHz() : OptionalDouble.of(centerFrequencyHz),
                stream == null ? others.stream() : stream,
                descending || ascending ? Optional.of(descending) : others.descending(),
                new Span(Optional.ofNullable(start), Optional.ofNullable(duration)));
    }

    /** Converts {@code --stream}. */
    static final class Streams implements ITypeConverter<StreamChoice> {
        @Override
        public StreamChoice convert(String text) {
            try {
                return StreamChoice.parse(text);
            } catch (IllegalArgumentException outOfRange) {
                throw new TypeConversionException("there is no stream " + text + ". Give " + StreamChoice.RANGE + ".");
            }
        }
    }

    /** Converts {@code --start} and {@code --duration}. */
    static final class Lengths implements ITypeConverter<Span.Length> {
        @Override
        public Span.Length convert(String text) {
            try {
                return Span.Length.parse(text);
            } catch (InputException problem) {
                throw new TypeConversionException(problem.getMessage());
            }
        }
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
