package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.function.Supplier;
import org.skua.internal.host.recording.Layout.Shape;

/** Samples with no header. */
final class RawReader {
    private RawReader() {}

    static SampleRecording open(Bytes bytes, Findings findings, SampleType type, String fileName) throws IOException {
        findings.chooseStream(1, "streams", "the format");
        Shape shape = new Shape(type.encoding(), type.components(), 1);
        findings.samples(shape, "the format");
        FileNames.offer(fileName, findings);
        if (type.bits() == 8
                && Mislabelling.hasWrongSign(bytes.peek(0, Mislabelling.TELLING_BYTES), type.kind() == 'i')) {
            String other = (type.complex() ? "c" : "r") + (type.kind() == 'i' ? "u8" : "s8");
            findings.warn("sign", "The samples look like " + other + ". If they are, give --format " + other + ".");
        }

        Supplier<Runs> runs = () -> Runs.toEnd(bytes, 0, type.bytes(), findings);
        return new SampleRecording(
                findings,
                new RunSource(bytes, findings, TimeMajor.streamByStream(shape, 1, 0), runs, false),
                SampleOrigin.of(type.sigmfName()));
    }
}
