package org.skua.internal.host.recording;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/** An open input: voltage samples, or the sums of another spectrometer. One thread at a time may use it. */
public sealed interface Recording extends Closeable permits SampleRecording, SumsRecording {
    /** One thing that was understood, for people to read. Text from the file has no control characters. */
    record Fact(String name, String value, String source) {}

    /** The path as it was given, or "standard input"; of several files, the first. */
    String name();

    /** The files that it is read from, which no result may replace. */
    List<Path> files();

    /** The format, as {@code --format} names it. */
    String format();

    List<Fact> facts();

    default Pointing pointing() {
        return Pointing.UNKNOWN;
    }

    /**
     * What the user should know, a sentence or two each. Reading finds more (a cut end, gaps, clipping, coarse
     * quantisation), so ask again at the end. Any thread may call this.
     */
    List<String> warnings();

    /** The share of the input that has been read, from 0 to 1; empty for a pipe. Any thread may call this. */
    OptionalDouble progress();
}
