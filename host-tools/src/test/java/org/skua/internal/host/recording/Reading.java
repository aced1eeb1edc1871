package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;

/** All that comes of reading a recording of samples to its end. */
record Reading(SampleRecording recording, List<Float> values) {
    /** Odd and small, so that reads start and end anywhere in a frame, a block or a byte. */
    private static final int STEPS_AT_ONCE = 7;

    static ReadOptions format(String format) {
        return new ReadOptions(Optional.of(format), OptionalDouble.empty(), OptionalDouble.empty(), 0);
    }

    static ReadOptions stream(int stream) {
        return new ReadOptions(Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty(), stream);
    }

    static Reading of(Path file, byte[] content) throws IOException {
        return of(file, content, ReadOptions.NONE);
    }

    static Reading of(Path file, byte[] content, ReadOptions options) throws IOException {
        return of(Recordings.open(Files.write(file, content).toString(), options));
    }

    static Reading piped(byte[] content, ReadOptions options) throws IOException {
        return of(Recordings.open(new ByteArrayInputStream(content), options));
    }

    static Reading of(Recording recording) throws IOException {
        try (SampleSource source = ((SampleRecording) recording).source()) {
            int width = source.info().valuesPerStep();
            float[] block = new float[1 + STEPS_AT_ONCE * width];
            List<Float> values = new ArrayList<>();
            for (int steps = STEPS_AT_ONCE; steps == STEPS_AT_ONCE; ) {
                steps = source.read(block, 1, STEPS_AT_ONCE);
                IntStream.rangeClosed(1, steps * width).forEach(i -> values.add(block[i]));
            }
            source.info().steps().ifPresent(steps -> assertThat(values).hasSize((int) steps * width));
            return new Reading((SampleRecording) recording, values);
        }
    }

    SignalInfo info() {
        return recording.source().info();
    }

    String warnings() {
        return String.join("\n", recording.warnings());
    }

    /** The values as text: "1 -2.5 NaN". */
    String text() {
        return text(1);
    }

    /** Likewise, of every so many. */
    String text(int stride) {
        return String.join(
                " ",
                IntStream.iterate(0, i -> i < values.size(), i -> i + stride)
                        .mapToObj(i -> values.get(i).toString().replaceFirst("\\.0$", ""))
                        .toList());
    }
}
