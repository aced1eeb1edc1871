package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.InputException;

/** The files of one recording, one after another, with NaN for what is missing between them. One is open at a time. */
final class Sequence implements Samples {
    /** Opens one file. */
    interface Opener {
        SampleRecording open(Path file, ReadOptions options) throws IOException;
    }

    /** A warning as the first file gave it, and whether later ones gave its like. */
    private record FileWarning(String text, boolean repeated) {}

    private final List<Part> parts;
    private final Opener opener;
    private final Joints joints;
    private final SignalInfo info;

    /**
     * The warnings of the files that have been read. The key is the text without its numbers, so that like warnings
     * merge. Guarded by this.
     */
    private final Map<String, FileWarning> earlierWarnings = new LinkedHashMap<>();

    private volatile SampleRecording current;
    private volatile int index;
    private long doneInPart;
    private long gapLeft;

    private Sequence(List<Part> parts, Opener opener, SampleRecording first, Findings findings) {
        this.parts = parts;
        this.opener = opener;
        current = first;
        SignalInfo signal = first.source().info();
        info = signal.over(signal.start(), survey(new Joints(findings, signal.valuesPerStep())));
        joints = new Joints(findings, signal.valuesPerStep());
    }

    /** Looks at every file, so that those which do not belong together are refused before any work is done. */
    static SampleRecording open(List<Path> files, ReadOptions options, Opener opener) throws IOException {
        List<Part> found = new ArrayList<>();
        List<Path> used = new ArrayList<>();
        Set<Path> named = new HashSet<>();
        for (Path file : files) {
            try (SampleRecording recording = opener.open(file, options)) {
                if (!named.add(Files.exists(file) ? file.toRealPath() : file)) {
                    throw new InputException(file + " is named twice. Name each file of the recording once.");
                }
                // Both files of a SigMF pair may be named, as by a pattern.
                if (used.contains(file)) {
                    continue;
                }
                found.add(new Part(
                        file, recording.findings(), recording.source().info().steps()));
                used.addAll(recording.files());
            }
        }
        List<Part> parts = Part.ordered(withOneRate(found, opener));
        if (parts.size() == 1) {
            return opener.open(parts.get(0).path(), options);
        }
        for (int i = 1; i < parts.size(); i++) {
            Joints.checkAlike(parts.get(0), parts.get(i));
        }
        Part head = parts.get(0);
        Findings findings = head.findings().withoutWarnings();
        findings.fact(
                "files",
                parts.size() + ", from " + head.name() + " to "
                        + parts.get(parts.size() - 1).name(),
                "the input");
        SampleRecording first = opener.open(head.path(), head.findings().options());
        try {
            return new SampleRecording(
                            findings,
                            new Sequence(parts, opener, first, findings),
                            SampleOrigin.of(first.origin().datatype()))
                    .madeOf(used);
        } catch (RuntimeException refusal) {
            first.close();
            throw refusal;
        }
    }

    /** A short VDIF file may not show the rate that another shows, and its start depends on that. */
    private static List<Part> withOneRate(List<Part> found, Opener opener) throws IOException {
        OptionalDouble rateHz = found.stream()
                .flatMapToDouble(part -> part.findings().sampleRateHz().stream())
                .findFirst();
        List<Part> parts = new ArrayList<>();
        for (Part part : found) {
            if (rateHz.isEmpty() || part.findings().sampleRateHz().isPresent()) {
                parts.add(part);
                continue;
            }
            try (SampleRecording again =
                    opener.open(part.path(), part.findings().options().withSampleRate(rateHz.getAsDouble()))) {
                parts.add(new Part(
                        part.path(), again.findings(), again.source().info().steps()));
            }
        }
        return parts;
    }

    /**
     * Checks the joints between the files before any sample is read, and returns the whole length. It stops, and
     * returns empty, at the first file whose length is unknown.
     */
    private OptionalLong survey(Joints trial) {
        long steps = 0;
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            if (part.steps().isEmpty()) {
                return OptionalLong.empty();
            }
            steps += part.steps().getAsLong();
            if (i + 1 < parts.size()) {
                Part next = parts.get(i + 1);
                steps += Math.max(
                        trial.between(part, part.steps().getAsLong(), next),
                        -next.steps().orElse(Long.MAX_VALUE));
            }
        }
        return OptionalLong.of(steps);
    }

    @Override
    public SignalInfo info() {
        return info;
    }

    @Override
    public int read(float[] into, int offset, int steps) throws IOException {
        int values = info.valuesPerStep();
        int done = 0;
        do {
            int missing = (int) takeGap(steps - done);
            Arrays.fill(into, offset + done * values, offset + (done + missing) * values, Float.NaN);
            done += missing;
            int got = current.samples().read(into, offset + done * values, steps - done);
            doneInPart += got;
            done += got;
        } while (done < steps && openNext());
        return done;
    }

    @Override
    public long skip(long steps) throws IOException {
        long done = 0;
        do {
            done += takeGap(steps - done);
            long got = current.samples().skip(steps - done);
            doneInPart += got;
            done += got;
        } while (done < steps && openNext());
        return done;
    }

    private long takeGap(long most) {
        long taken = Math.min(most, gapLeft);
        gapLeft -= taken;
        return taken;
    }

    private boolean openNext() throws IOException {
        if (index + 1 == parts.size()) {
            return false;
        }
        Part next = parts.get(index + 1);
        long missing = joints.between(parts.get(index), doneInPart, next);
        current.close();
        SampleRecording opened = opener.open(next.path(), next.findings().options());
        synchronized (this) {
            addWarningsOfCurrent(earlierWarnings);
            current = opened;
            index = index + 1;
        }
        gapLeft = Math.max(0, missing);
        doneInPart = opened.samples().skip(Math.max(0, -missing));
        return true;
    }

    private void addWarningsOfCurrent(Map<String, FileWarning> into) {
        String name = Findings.printable(parts.get(index).name());
        for (String text : current.warnings()) {
            into.merge(
                    text.replaceAll("[\\d.]+", ""),
                    new FileWarning(name + ": " + text, false),
                    (first, like) -> new FileWarning(first.text(), true));
        }
    }

    @Override
    public synchronized List<String> warnings() {
        Map<String, FileWarning> all = new LinkedHashMap<>(earlierWarnings);
        addWarningsOfCurrent(all);
        return all.values().stream()
                .map(one -> one.text() + (one.repeated() ? " The like holds for later files." : ""))
                .toList();
    }

    @Override
    public OptionalDouble progress() {
        return OptionalDouble.of((index + current.progress().orElse(0)) / parts.size());
    }

    @Override
    public void close() throws IOException {
        current.close();
    }
}
