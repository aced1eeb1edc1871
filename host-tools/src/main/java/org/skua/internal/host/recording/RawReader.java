package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.List;
import org.skua.internal.host.recording.Layout.Shape;
import org.skua.internal.host.recording.Runs.Run;
import org.skua.internal.host.recording.SampleOrigin.Dataset;

/** Samples with no header. */
final class RawReader {
    private RawReader() {}

    static SampleRecording open(Bytes bytes, Findings findings, SampleType type, String fileName) throws IOException {
        findings.chooseStream(1, "streams", "the format");
        Shape shape = new Shape(type.encoding(), type.components(), 1);
        findings.samples(shape, "the format");
        FileNames.offer(fileName, findings);
        long spare = bytes.file().isPresent() ? bytes.size() % type.bytes() : 0;
        if (spare > 0) {
            findings.truncated("its last sample has " + spare + " of " + type.bytes() + " bytes");
        }
        List<Run> runs = List.of(new Run(0, bytes.size() / type.bytes()));
        return new SampleRecording(
                findings,
                new RunSource(bytes, findings, TimeMajor.streamByStream(shape, 1, 0), () -> Runs.of(runs), false),
                SampleOrigin.of(
                        type.sigmfName(),
                        bytes.file().flatMap(FileBytes::path).map(file -> new Dataset(file, 0, spare, 1))));
    }
}
