package org.skua.internal.host.recording;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import org.skua.internal.settings.StreamChoice;
import org.skua.internal.support.FileTrees;
import org.skua.internal.support.InputException;
import org.skua.internal.support.TextFiles;

/** Opens a recording of any format. Any thread may call it. */
public final class Recordings {
    private Recordings() {}

    /** Opens one stream of an input. To add two polarisations, it is called once for each. */
    private interface Opener {
        Recording open(ReadOptions options) throws IOException;
    }

    /**
     * Opens a file, a named pipe, or standard input ({@code -}); or the files that a pattern such as {@code x.*.raw}
     * names. For a pipe it waits for the first bytes. A thread that waits on a pipe can be interrupted, which closes it.
     *
     * @throws InputException if the input is missing, empty, of no known format, or damaged; reading may throw it too
     */
    public static Recording open(String input, ReadOptions options) throws IOException {
        return open(List.of(input), options);
    }

    /** As {@link #open(String, ReadOptions)}, but also takes the several files of one recording, in any order. */
    public static Recording open(List<String> inputs, ReadOptions options) throws IOException {
        String input = inputs.get(0);
        if (inputs.equals(List.of("-"))) {
            return open(interruptible(new FileInputStream(FileDescriptor.in)), options);
        }
        List<Path> files = new ArrayList<>();
        for (String name : inputs) {
            files.addAll(matching(pathOf(name)));
        }
        Path first = files.get(0);
        if (files.size() > 1) {
            return assemble(each -> Sequence.open(files, each, Recordings::openPart), options);
        }
        String name = first.equals(pathOf(input)) ? input : first.toString();
        return FileTrees.isPipe(first)
                ? openPipe(streamOf(first), Optional.of(first), name, options)
                : assemble(each -> openFile(first, name, each), options);
    }

    /** Opens a stream as if it were standard input. */
    static Recording open(InputStream pipe, ReadOptions options) throws IOException {
        return openPipe(pipe, Optional.empty(), "standard input", options);
    }

    /** As {@link #open(String, ReadOptions)}, for a caller that needs at least one sample. */
    public static SampleRecording openSamples(String input, ReadOptions options) throws IOException {
        Recording recording = open(input, options);
        if (recording instanceof SampleRecording samples
                && samples.source().info().steps().orElse(1) > 0) {
            return samples;
        }
        recording.close();
        throw new InputException(recording.name()
                + (recording instanceof SumsRecording
                        ? " holds sums, and samples are needed. Give it to 'skua analyze'."
                        : " holds no sample. Check that it was recorded and copied whole."));
    }

    /** Puts together what the options ask for: one stream or two, and all of the time or a part. */
    private static Recording assemble(Opener opener, ReadOptions options) throws IOException {
        StreamChoice choice = options.stream();
        Recording opened = opener.open(options.withStream(choice.first()));
        Closeable owner = opened;
        try {
            if (!(opened instanceof SampleRecording one)) {
                if (choice.isSum()) {
                    throw new InputException(
                            opened.name() + " holds sums, to which nothing can be added. Leave --stream out;"
                                    + " if they hold two polarisations already, give --set detector.shape=2.");
                }
                return opened;
            }
            SampleRecording recording = one;
            if (choice.isSum()) {
                Pair.checkCount(one, choice);
                SampleRecording other = (SampleRecording) opener.open(options.withStream(choice.second()));
                owner = () -> {
                    try (other) {
                        one.close();
                    }
                };
                recording = Pair.of(one, other, choice);
            }
            if (!options.span().equals(Span.WHOLE)) {
                recording = Excerpt.of(recording, options.span());
            }
            if (choice.isSum()) {
                ReadAhead ahead = new ReadAhead(recording.samples(), PairSurvey.LEAD_VALUES);
                ahead.balance(recording.findings());
                recording = recording.with(ahead);
            }
            return recording;
        } catch (IOException | RuntimeException problem) {
            owner.close();
            throw problem;
        }
    }

    private static SampleRecording openPart(Path file, ReadOptions options) throws IOException {
        if (FileTrees.isPipe(file) || file.toString().equals("-")) {
            throw new InputException(
                    file + " is a pipe, and cannot be one of several inputs. Give it alone, or save it to a file.");
        }
        Recording recording = openFile(file, file.toString(), options);
        if (recording instanceof SampleRecording samples) {
            return samples;
        }
        recording.close();
        throw new InputException(
                file
                        + " holds sums, and only files of samples are joined. Join the arrays with numpy.concatenate, or analyse each alone.");
    }

    private static Recording openFile(Path path, String name, ReadOptions options) throws IOException {
        Path file = Files.exists(path) ? path : SigmfReader.metadataOfStem(path).orElse(path);
        Findings findings = new Findings(name, options);
        FileBytes bytes = FileBytes.open(file);
        try {
            Formats.choose(bytes, Optional.of(file), findings);
            Recording recording = read(bytes, Optional.of(file), findings);
            return recording instanceof SampleRecording samples ? samples.madeOf(List.of(file)) : recording;
        } catch (IOException | RuntimeException problem) {
            bytes.close();
            throw problem;
        }
    }

    /** A pipe can be read only once, so its streams share the bytes. */
    private static Recording openPipe(InputStream pipe, Optional<Path> path, String name, ReadOptions options)
            throws IOException {
        Bytes bytes = new PipeBytes(pipe);
        try {
            if (Formats.needsSeeking(Formats.choose(bytes, path, new Findings(name, options)))) {
                bytes = bytes.seekable();
            }
            Bytes shared = bytes;
            return assemble(
                    each -> {
                        Findings findings = new Findings(name, each);
                        Formats.choose(shared, path, findings);
                        return read(shared, path, findings);
                    },
                    options);
        } catch (IOException | RuntimeException problem) {
            bytes.close();
            throw problem;
        }
    }

    private static Recording read(Bytes bytes, Optional<Path> path, Findings findings) throws IOException {
        String fileName = path.map(Path::getFileName).map(Path::toString).orElse("");
        return switch (findings.format()) {
            case "npz" -> NpzReader.open(bytes.seekable(), findings);
            case "sigmf" -> SigmfReader.open(bytes.seekable(), findings);
            case "wav" -> WavReader.open(bytes, findings, fileName);
            case "sdriq" -> SdriqReader.open(bytes, findings);
            case "dada" -> DadaReader.open(bytes, findings);
            case "guppi" -> GuppiReader.open(bytes.seekable(), findings);
            case "vdif" -> VdifReader.open(bytes, findings);
            default ->
                RawReader.open(
                        bytes, findings, SampleType.parse(findings.format()).orElseThrow(), fileName);
        };
    }

    /** A name that no file has, and that holds {@code *} or {@code ?}, stands for the files that match it. */
    private static List<Path> matching(Path path) {
        String name = String.valueOf(path.getFileName());
        if (Files.exists(path) || !(name.contains("*") || name.contains("?"))) {
            return List.of(path);
        }
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> all =
                Files.newDirectoryStream(path.toAbsolutePath().resolveSibling(""), name)) {
            all.forEach(file -> found.add(path.resolveSibling(file.getFileName())));
        } catch (IOException | PatternSyntaxException unusable) {
            return List.of(path);
        }
        return found.isEmpty() ? List.of(path) : found.stream().sorted().toList();
    }

    private static Path pathOf(String input) {
        try {
            return Path.of(input);
        } catch (InvalidPathException problem) {
            throw new InputException(
                    "'" + input + "' is not a path here (" + problem.getReason() + "). Check it, and the locale.",
                    problem);
        }
    }

    private static InputStream streamOf(Path path) {
        try {
            return interruptible(new FileInputStream(path.toFile()));
        } catch (IOException problem) {
            throw TextFiles.unreadable(path, problem);
        }
    }

    /** A read of a channel ends when another thread closes it; a read of a plain stream does not. */
    private static InputStream interruptible(FileInputStream pipe) {
        return Channels.newInputStream(pipe.getChannel());
    }
}
