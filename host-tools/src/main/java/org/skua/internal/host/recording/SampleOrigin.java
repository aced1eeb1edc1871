package org.skua.internal.host.recording;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/**
 * What it takes to write SigMF annotations that point at the samples of the input.
 *
 * @param datatype the SigMF datatype of the stored samples, or of the nearest type that holds them
 * @param dataset the file of samples, where SigMF can describe it as it lies
 * @param metadata the JSON text of a SigMF input, to which annotations can be added
 * @param sampleIndex turns a step of the source, where gaps take time, into the {@code core:sample_start} of that sample
 */
public record SampleOrigin(
        String datatype, Optional<Dataset> dataset, Optional<String> metadata, LongUnaryOperator sampleIndex) {

    /** The values of {@code core:dataset}, {@code header_bytes}, {@code trailing_bytes} and {@code num_channels}. */
    public record Dataset(Path file, long headerBytes, long trailingBytes, int channels) {}

    static SampleOrigin of(String datatype, Optional<Dataset> dataset) {
        return new SampleOrigin(datatype, dataset, Optional.empty(), LongUnaryOperator.identity());
    }
}
