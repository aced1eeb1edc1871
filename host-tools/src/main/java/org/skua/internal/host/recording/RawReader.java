package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.function.Supplier;
import org.skua.internal.host.recording.Layout.Shape;

/** Samples with no header. */
final class RawReader {
    private RawReader() {}

    static SampleRecording open(Bytes bytes, Findings findings, SampleType stored, String fileName) throws IOException {
        SampleType type = Variants.of(findings).applyTo(stored);
        int streams = stored.components() / type.components();
        int stream = findings.chooseStream(streams, "channels", "the format");
        Shape shape = new Shape(type.encoding(), type.components(), 1);
        findings.samples(shape, "the format");
        FileNames.offer(fileName, findings);
        Supplier<Runs> runs = () -> Runs.toEnd(bytes, 0, stored.bytes(), findings);
        return new SampleRecording(
                findings,
                new RunSource(bytes, findings, TimeMajor.streamByStream(shape, streams, stream), runs),
                SampleOrigin.of(type.sigmfName()));
    }
}
