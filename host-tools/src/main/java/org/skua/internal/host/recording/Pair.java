package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.skua.internal.settings.StreamChoice;
import org.skua.internal.signal.Balance;
import org.skua.internal.signal.SignalInfo;

/** Two streams of one recording as one source, each of whose steps holds a step of both. */
final class Pair implements Samples {
    /** The two may share a pipe, so neither must get far ahead of the other. */
    private static final int CHUNK_VALUES = 1 << 13;

    private final Samples first;
    private final Samples second;
    private final SignalInfo info;
    private final int values;
    private final float[] chunk;

    private Pair(Samples first, Samples second) {
        this.first = first;
        this.second = second;
        SignalInfo one = first.info();
        OptionalLong steps = one.steps().isPresent() && second.info().steps().isPresent()
                ? OptionalLong.of(
                        Math.min(one.steps().getAsLong(), second.info().steps().getAsLong()))
                : OptionalLong.empty();
        info = one.over(one.start(), steps).withPair(Balance.EVEN);
        values = one.valuesPerStep();
        chunk = new float[Math.max(1, CHUNK_VALUES / values) * values];
    }

    /** Refuses the choice {@code sum} unless it is plain which two streams are meant. */
    static void checkCount(SampleRecording recording, StreamChoice choice) {
        if (recording.streams() == 1) {
            throw recording.findings().refusal("it holds one stream, so there are not two to add. Leave --stream out.");
        }
        if (choice.equals(StreamChoice.SUM) && recording.streams() > 2) {
            throw recording
                    .findings()
                    .refusal("it holds " + recording.streams()
                            + " streams. Name the two polarisations that are to be added, as in --stream 0+1.");
        }
    }

    /** Joins two streams, or refuses them if they are not of one band. Closing the result closes both. */
    static SampleRecording of(SampleRecording first, SampleRecording second, StreamChoice choice) {
        Findings findings = first.findings();
        Optional<String> difference = findings.differenceFrom(second.findings(), Set.of(Findings.THREAD))
                .or(() -> findings.start().equals(second.findings().start())
                        ? Optional.empty()
                        : Optional.of("their start"));
        if (difference.isPresent()) {
            throw findings.refusal(
                    "streams " + choice.first() + " and " + choice.second() + " differ in " + difference.get()
                            + ", so they are not two polarisations of one band. Give --stream one of them, or another pair.");
        }
        findings.fact(
                "streams",
                first.streams() + " streams; adding the powers of " + choice.first() + " and " + choice.second(),
                "--stream");
        return first.with(new Pair(first.samples(), second.samples()));
    }

    @Override
    public SignalInfo info() {
        return info;
    }

    @Override
    public int read(float[] into, int offset, int steps) throws IOException {
        int done = 0;
        while (done < steps) {
            int wanted = Math.min(steps - done, chunk.length / values);
            int at = offset + 2 * done * values;
            int got = interleave(second, interleave(first, wanted, into, at), into, at + values);
            done += got;
            if (got < wanted) {
                break;
            }
        }
        return done;
    }

    private int interleave(Samples stream, int steps, float[] into, int offset) throws IOException {
        int got = stream.read(chunk, 0, steps);
        for (int value = 0; value < values; value++) {
            for (int step = 0; step < got; step++) {
                into[offset + 2 * step * values + value] = chunk[step * values + value];
            }
        }
        return got;
    }

    @Override
    public long skip(long steps) throws IOException {
        return progress().isPresent() ? second.skip(first.skip(steps)) : Samples.super.skip(steps);
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(first.warnings().stream(), second.warnings().stream())
                .distinct()
                .toList();
    }

    @Override
    public OptionalDouble progress() {
        return first.progress();
    }

    @Override
    public void close() throws IOException {
        try (second) {
            first.close();
        }
    }
}
