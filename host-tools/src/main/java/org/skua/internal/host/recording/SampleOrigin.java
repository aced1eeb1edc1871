package org.skua.internal.host.recording;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/**
 * What it takes to write SigMF annotations that point at the samples of the input.
 *
 * @param datatype the SigMF datatype of the stored samples, or of the nearest type that holds them
 * @param dataset of a SigMF pair, the file of samples
 * @param metadata of a SigMF pair, the other file
 * @param sampleIndex turns a step of the source, where gaps take time, into the {@code core:sample_start} of that sample
 */
public record SampleOrigin(
        String datatype, Optional<Path> dataset, Optional<Path> metadata, LongUnaryOperator sampleIndex) {

    /** For a source that starts so many steps later. */
    public SampleOrigin from(long firstStep) {
        return new SampleOrigin(datatype, dataset, metadata, sampleIndex.compose(step -> step + firstStep));
    }

    /** For any format but SigMF: each step counts as a sample. */
    public static SampleOrigin of(String datatype) {
        return new SampleOrigin(datatype, Optional.empty(), Optional.empty(), LongUnaryOperator.identity());
    }
}
