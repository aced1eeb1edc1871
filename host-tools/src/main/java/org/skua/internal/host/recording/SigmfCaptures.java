package org.skua.internal.host.recording;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.skua.internal.host.recording.Runs.Run;
import org.skua.internal.host.recording.SigmfMetadata.Section;
import org.skua.internal.support.Quantities;

/** Lays the captures of a SigMF recording out in time, with the gaps that their indices or their times reveal. */
final class SigmfCaptures {
    /** Samples that follow one another in the file; {@code index} is the metadata's number for the first. */
    private record Stretch(long index, long samples) {}

    private final Findings findings;
    private final Gaps gaps;
    private final List<Run> runs = new ArrayList<>();
    private final NavigableMap<Long, Stretch> stretchesByStep = new TreeMap<>();
    private long steps;

    /** The samples, of {@code stepBytes} each, and the captures' own headers lie from {@code start} to {@code end}. */
    SigmfCaptures(SigmfMetadata metadata, long start, long end, int stepBytes, Findings findings) {
        this.findings = findings;
        gaps = new Gaps(findings, 2);
        List<Section> captures = metadata.captures();
        long offset = metadata.global().whole("offset", 0, Long.MAX_VALUE).orElse(0);
        // Indices should count from core:offset, but many writers count them from the start of the file.
        long index = startOf(captures.get(0)) >= offset ? offset : 0;
        offerAxes(captures, index);
        findings.index(
                captures.get(0).whole("global_index", 0, Long.MAX_VALUE / 2).orElse(offset), 0);
        long position = start;
        for (int i = 0; i < captures.size(); i++) {
            position += captures.get(i).whole("header_bytes", 0, 1L << 40).orElse(0);
            long held = Math.max(0, end - position) / stepBytes;
            boolean last = i == captures.size() - 1;
            if (!last && startOf(captures.get(i + 1)) < startOf(captures.get(i))) {
                throw findings.damaged("its captures do not ascend in core:sample_start");
            }
            long samples = last ? held : Math.min(held, startOf(captures.get(i + 1)) - index);
            stretchesByStep.put(steps, new Stretch(index, samples));
            add(gaps.stored(position, samples));
            index += samples;
            position += samples * stepBytes;
            if (samples == held) {
                if (!last || position != end) {
                    findings.truncated(last ? "it ends within a sample" : "it ends before capture " + (i + 1));
                }
                return;
            }
            addGap(captures.get(i), captures.get(i + 1));
        }
    }

    List<Run> runs() {
        return runs;
    }

    /** The metadata's number for the sample at a step; within a gap, for the first sample after it. */
    long indexAt(long step) {
        Map.Entry<Long, Stretch> stretch = Objects.requireNonNull(stretchesByStep.floorEntry(Math.max(0, step)));
        return stretch.getValue().index()
                + Math.min(step - stretch.getKey(), stretch.getValue().samples());
    }

    private static long startOf(Section capture) {
        return capture.whole("sample_start", 0, Long.MAX_VALUE / 2).orElse(0);
    }

    private void add(Run run) {
        runs.add(run);
        steps += run.steps();
    }

    private void offerAxes(List<Section> captures, long firstIndex) {
        Section first = captures.get(0);
        double[] tunings = captures.stream()
                .flatMapToDouble(capture -> capture.hertz("frequency").stream())
                .distinct()
                .toArray();
        if (tunings.length > 0) {
            findings.centerFrequency(tunings[0], "core:frequency");
        }
        if (tunings.length > 1 && Findings.isFrequency(tunings[1])) {
            findings.warn(
                    "retuned",
                    "The receiver was retuned, first to " + Quantities.format(tunings[1], "Hz")
                            + ". All frequencies are given as for the first capture.");
        }
        double leadSeconds =
                (double) (startOf(first) - firstIndex) / findings.sampleRateHz().orElse(Double.POSITIVE_INFINITY);
        first.time().ifPresent(time -> findings.start(time, -leadSeconds, "core:datetime"));
        if (captures.size() > 1) {
            findings.fact("captures", String.valueOf(captures.size()), "the metadata");
        }
    }

    private void addGap(Section before, Section after) {
        long stored = startOf(after) - startOf(before);
        OptionalLong from = before.whole("global_index", 0, Long.MAX_VALUE / 2);
        OptionalLong to = after.whole("global_index", 0, Long.MAX_VALUE / 2);
        long missing;
        if (to.isPresent() && (from.isPresent() || stretchesByStep.size() == 1)) {
            missing = to.getAsLong() - from.orElse(startOf(before)) - stored;
        } else {
            missing = missingByClock(before.time(), after.time(), stored);
        }
        if (missing > 0) {
            add(gaps.missing(missing));
        } else if (missing < 0) {
            add(gaps.jump("A capture starts before the one before it has ended"));
        }
    }

    private long missingByClock(Optional<Instant> from, Optional<Instant> to, long stored) {
        OptionalDouble rateHz = findings.sampleRateHz();
        if (from.isEmpty() || to.isEmpty() || rateHz.isEmpty()) {
            return 0;
        }
        Duration passed = Duration.between(from.get(), to.get());
        double seconds = (double) passed.toSeconds() + passed.toNanosPart() / 1e9;
        double lagSeconds = seconds - (double) stored / rateHz.getAsDouble();
        boolean wholeSeconds = from.get().get(ChronoField.NANO_OF_SECOND) == 0 && passed.toNanosPart() == 0;
        return lagSeconds >= (wholeSeconds ? 1 : Stamp.CLOCK_JITTER_SECONDS)
                ? Math.round(lagSeconds * rateHz.getAsDouble())
                : 0;
    }
}
