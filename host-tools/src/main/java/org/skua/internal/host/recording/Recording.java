package org.skua.internal.host.recording;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/** An open input: voltage samples, or the sums of another spectrometer. One thread at a time may use it. */
public abstract sealed class Recording implements Closeable permits SampleRecording, SumsRecording {
    /** One line of {@code skua info}: a property, its value, and where that came from. It has no control characters. */
    public record Fact(String name, String value, String source) {}

    private final Findings findings;
    private final List<Path> files;

    Recording(Findings findings, List<Path> files) {
        this.findings = findings;
        this.files = files;
    }

    /** The path as it was given, or "standard input"; of several files, the first. */
    public final String name() {
        return findings.name();
    }

    /** The files that it is read from, which no result may replace. */
    public final List<Path> files() {
        return files;
    }

    /** The format, as {@code --format} names it. */
    public final String format() {
        return findings.format();
    }

    public final List<Fact> facts() {
        return findings.facts();
    }

    public final Pointing pointing() {
        return findings.pointing();
    }

    /**
     * What the user should know, a sentence or two each. Reading finds more (a cut end, gaps, clipping, coarse
     * quantisation), so ask again at the end. Any thread may call this.
     */
    public List<String> warnings() {
        return findings.warnings();
    }

    /** The share of the input that has been read, from 0 to 1; empty for a pipe. Any thread may call this. */
    public abstract OptionalDouble progress();

    final Findings findings() {
        return findings;
    }
}
