package org.skua.internal.host.recording;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.skua.internal.signal.SignalInfo;

/** The {@link Span} of some samples that the user asked for. */
final class Excerpt implements Samples {
    private final Samples whole;
    private final SignalInfo info;
    private final long mostSteps;
    private final AtomicLong doneSteps = new AtomicLong();

    private Excerpt(Samples whole, SignalInfo info, long mostSteps) {
        this.whole = whole;
        this.info = info;
        this.mostSteps = mostSteps;
    }

    /** Skips to the start of the span. Closing the result closes the recording that was given. */
    static SampleRecording of(SampleRecording recording, Span span) throws IOException {
        Samples whole = recording.samples();
        SignalInfo all = whole.info();
        long first = span.firstStep(all.sampleRateHz());
        long most = span.mostSteps(all.sampleRateHz());
        long skipped = whole.skip(first);
        if (skipped < first || (first > 0 && first == all.steps().orElse(-1))) {
            throw Span.startsTooLate(recording.name(), skipped, all.sampleRateHz());
        }
        OptionalLong steps = all.steps().stream()
                .map(length -> Math.min(most, length - first))
                .findFirst();
        double seconds = (double) first / all.sampleRateHz().orElse(Double.NaN);
        Optional<Instant> start = first == 0
                ? all.start()
                : all.start().filter(time -> seconds < 1e10).map(time -> LeapSeconds.after(time, seconds));
        String from = "from sample " + first + start.map(time -> ", at " + time).orElse("");
        recording.findings().fact("part", from, "--start, --duration");
        return recording.from(first, new Excerpt(whole, all.over(start, steps), steps.orElse(most)));
    }

    @Override
    public SignalInfo info() {
        return info;
    }

    @Override
    public int read(float[] into, int offset, int steps) throws IOException {
        int got = whole.read(into, offset, (int) Math.min(steps, mostSteps - doneSteps.get()));
        doneSteps.addAndGet(got);
        return got;
    }

    @Override
    public List<String> warnings() {
        return whole.warnings();
    }

    @Override
    public OptionalDouble progress() {
        return whole.progress().isEmpty() || mostSteps == Bytes.ENDLESS
                ? whole.progress()
                : OptionalDouble.of((double) doneSteps.get() / (double) Math.max(1, mostSteps));
    }

    @Override
    public void close() throws IOException {
        whole.close();
    }
}
