package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.skua.internal.signal.SampleSource;

/** A recording of voltage samples. Closing it and closing its source are the same. */
public final class SampleRecording implements Recording {
    private final Findings findings;
    private final RunSource source;
    private final SampleOrigin origin;

    SampleRecording(Findings findings, RunSource source, SampleOrigin origin) {
        this.findings = findings;
        this.source = source;
        this.origin = origin;
    }

    /** The chosen stream, in the file's own units and in ascending frequency. */
    public SampleSource source() {
        return source;
    }

    public SampleOrigin origin() {
        return origin;
    }

    /** How many values {@code --stream} can take. */
    public int streams() {
        return findings.streams();
    }

    @Override
    public String name() {
        return findings.name();
    }

    @Override
    public String format() {
        return findings.format();
    }

    @Override
    public List<Fact> facts() {
        return findings.facts();
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(findings.warnings().stream(), source.levelWarnings().stream())
                .toList();
    }

    @Override
    public OptionalDouble progress() {
        return source.progress();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
