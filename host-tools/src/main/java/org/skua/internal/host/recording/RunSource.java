package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skua.internal.host.recording.Layout.Shape;
import org.skua.internal.host.recording.Runs.Run;
import org.skua.internal.signal.SignalInfo;

/** The samples of any format: follows the runs, decodes them, fills gaps with NaN and turns a lower sideband over. */
final class RunSource implements Samples {
    /** Finding a file's length means walking all its headers. After this many reads the length is left unknown. */
    private static final int MAX_SURVEY_READS = 200_000;

    private final Bytes bytes;
    private final Findings findings;
    private final Layout layout;
    private final Runs runs;
    private final boolean lowerSideband;
    private final SignalInfo info;
    private final LevelCheck levels;
    private Run run = Run.gap(0);
    private long doneInRun;
    private long doneSteps;
    private boolean ended;
    private volatile double progress;

    /** Call it once the findings are complete. Each call of {@code runs} starts a walk from the beginning. */
    RunSource(Bytes bytes, Findings findings, Layout layout, Supplier<Runs> runs) throws IOException {
        this.bytes = bytes;
        this.layout = layout;
        this.findings = findings;
        lowerSideband = findings.descending();
        Shape shape = layout.shape();
        OptionalLong steps = bytes instanceof FileBytes file ? survey(runs.get(), file) : OptionalLong.empty();
        this.runs = runs.get();
        info = new SignalInfo(
                shape.components() == 2,
                shape.channels(),
                shape.encoding().fullScale(),
                shape.encoding().clipLevel(),
                findings.sampleRateHz(),
                centerFrequencyHz(shape, findings),
                findings.start(),
                steps);
        levels = new LevelCheck(shape.encoding().bits(), Optional.of(new MisreadingCheck(shape, findings)));
    }

    /** Turning real samples over brings what was their Nyquist frequency to DC. */
    private static OptionalDouble centerFrequencyHz(Shape shape, Findings findings) {
        double shiftHz = findings.descending() && shape.valuesPerStep() == 1
                ? findings.sampleRateHz().orElse(0) / 2
                : 0;
        return findings.centerFrequencyHz().stream().map(hz -> hz - shiftHz).findFirst();
    }

    private static OptionalLong survey(Runs runs, FileBytes file) throws IOException {
        long steps = 0;

        while (file.reads() < MAX_SURVEY_READS) {
            Run run = runs.next();
            if (run == null) {

                return OptionalLong.of(steps);
            }
            steps += run.steps();
        }
        return OptionalLong.empty();
    }

    @Override
    public SignalInfo info() {
        return info;
    }

    @Override
    public int read(float[] into, int offset, int steps) throws IOException {
        int values = info.valuesPerStep();
        int done = 0;
        while (done < steps && advance()) {
            int at = offset + done * values;
            int count = (int) Math.min(steps - done, run.steps() - doneInRun);
            if (run.isGap()) {
                Arrays.fill(into, at, at + count * values, Float.NaN);
            } else {
                count = layout.read(bytes, run, doneInRun, count, into, at);
                levels.inspect(into, at, count * values);
                if (lowerSideband) {
                    turnOver(into, at, count);
                }
            }
            doneInRun = count == 0 ? run.steps() : doneInRun + count;
            doneSteps += count;
            done += count;
        }
        if (info.steps().isPresent()) {
            progress = (double) doneSteps / info.steps().getAsLong();
        } else if (!run.isGap()) {
            progress = ended ? 1 : (double) run.position() / bytes.size();
        }
        return done;
    }

    /** Skipping within a file reads only headers. A pipe has to be read through. */
    @Override
    public long skip(long steps) throws IOException {
        if (bytes.file().isEmpty()) {
            return Samples.super.skip(steps);
        }
        long done = 0;
        while (done < steps && advance()) {
            long count = Math.min(steps - done, run.steps() - doneInRun);
            doneInRun += count;
            done += count;
        }
        doneSteps += done;
        return done;
    }

    private boolean advance() throws IOException {
        while (doneInRun == run.steps() && !ended) {
            Run next = runs.next();
            ended = next == null;
            if (next != null) {
                run = next;
                doneInRun = 0;
            }
        }
        return !ended;
    }

    /**
     * Reverses the channels, and mirrors the spectrum of each: by the conjugate of complex samples, and by the sign of
     * every other real one.
     */
    private void turnOver(float[] samples, int offset, int steps) {
        int values = info.valuesPerStep();
        int components = info.complex() ? 2 : 1;
        for (int step = 0; step < steps; step++) {
            int start = offset + step * values;
            for (int low = start, high = start + values - components;
                    low < high;
                    low += components, high -= components) {
                for (int part = 0; part < components; part++) {
                    float swapped = samples[low + part];
                    samples[low + part] = samples[high + part];
                    samples[high + part] = swapped;
                }
            }
            if (info.complex() || (doneSteps + step) % 2 == 1) {
                for (int i = start + components - 1; i < start + values; i += components) {
                    samples[i] = 0 - samples[i];
                }
            }
        }
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(findings.warnings().stream(), levels.warnings().stream())
                .toList();
    }

    @Override
    public OptionalDouble progress() {
        return bytes.file().isPresent() ? OptionalDouble.of(progress) : OptionalDouble.empty();
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
