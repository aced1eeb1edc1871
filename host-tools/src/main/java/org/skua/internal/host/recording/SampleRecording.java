package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;

/** A recording of voltage samples. Closing it and closing its source are the same. */
public final class SampleRecording extends Recording {
    /** What is held in memory to learn the length of a pipe: 64 MB. */
    private static final int MOST_AHEAD_VALUES = 1 << 24;

    private final Samples source;
    private final SampleOrigin origin;
    private final long firstStep;

    SampleRecording(Findings findings, Samples source, SampleOrigin origin) {
        this(
                findings,
                source,
                origin,
                Stream.concat(origin.dataset().stream(), origin.metadata().stream())
                        .toList(),
                0);
    }

    private SampleRecording(Findings findings, Samples source, SampleOrigin origin, List<Path> files, long firstStep) {
        super(findings, files);
        this.source = source;
        this.origin = origin;
        this.firstStep = firstStep;
    }

    /** The chosen stream, in the file's own units and in ascending frequency. */
    public SampleSource source() {
        return source;
    }

    public SampleOrigin origin() {
        return origin;
    }

    /** The samples of the input that {@code --start} passed over. */
    public long firstStep() {
        return firstStep;
    }

    /** The width of one stored value. */
    public int bits() {
        return findings().bits();
    }

    /** How many streams {@code --stream} can choose from. */
    public int streams() {
        return findings().streams();
    }

    /**
     * Reads up to {@code steps} ahead, as far as memory allows, so that the length of a short pipe becomes known. Use
     * the result in place of this one; either may be closed.
     */
    public SampleRecording measuredUpTo(long steps) throws IOException {
        SignalInfo info = source.info();
        return info.steps().isPresent()
                ? this
                : with(new ReadAhead(source, (int) Math.min(MOST_AHEAD_VALUES, steps * info.valuesPerStep())));
    }

    Samples samples() {
        return source;
    }

    /** A copy that reads from {@code samples}, which must wrap this one's source and close it. */
    SampleRecording with(Samples samples) {
        return new SampleRecording(findings(), samples, origin, files(), firstStep);
    }

    /** As {@link #with}, for samples that start at a later step of the input. */
    SampleRecording from(long step, Samples samples) {
        return new SampleRecording(findings(), samples, origin.from(step), files(), step);
    }

    /** A copy with more paths in {@link #files()}. */
    SampleRecording madeOf(List<Path> more) {
        return new SampleRecording(
                findings(),
                source,
                origin,
                Stream.concat(files().stream(), more.stream()).toList(),
                firstStep);
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(findings().warnings().stream(), source.warnings().stream())
                .distinct()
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
