package org.skua.internal.host.recording;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.skua.internal.support.InputException;
import org.skua.internal.support.TextFiles;

/** Opens a recording of any format. Any thread may call it. */
public final class Recordings {
    private Recordings() {}

    /**
     * Opens a file, a named pipe, or standard input ({@code -}). For a pipe it waits for the first bytes. A thread that
     * waits on a pipe can be interrupted, which closes the pipe.
     *
     * @throws InputException if the input is missing, empty, of no known format, or damaged; reading may throw it too
     */
    public static Recording open(String input, ReadOptions options) throws IOException {
        if (input.equals("-")) {
            return open(interruptible(new FileInputStream(FileDescriptor.in)), options);
        }
        Path path = pathOf(input);
        Findings findings = new Findings(input, options);
        if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
            return open(new PipeBytes(openPipe(path)), Optional.of(path), findings);
        }
        Path file = Files.exists(path) ? path : SigmfReader.metadataOfStem(path).orElse(path);
        return open(FileBytes.open(file), Optional.of(file), findings);
    }

    /** Opens a stream as if it were standard input. */
    static Recording open(InputStream pipe, ReadOptions options) throws IOException {
        return open(new PipeBytes(pipe), Optional.empty(), new Findings("standard input", options));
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

    private static Recording open(Bytes opened, Optional<Path> path, Findings findings) throws IOException {
        Bytes bytes = opened;
        try {
            String format = Formats.choose(bytes, path, findings);
            if (Formats.needsSeeking(format)) {
                bytes = bytes.seekable();
            }
            String fileName = path.map(Path::getFileName).map(Path::toString).orElse("");
            return switch (format) {
                case "npz" -> NpzReader.open(bytes.seekable(), findings);
                case "sigmf" -> SigmfReader.open(bytes.seekable(), findings);
                case "wav" -> WavReader.open(bytes, findings, fileName);
                case "dada" -> DadaReader.open(bytes, findings);
                case "guppi" -> GuppiReader.open(bytes.seekable(), findings);
                case "vdif" -> VdifReader.open(bytes, findings);
                default ->
                    RawReader.open(bytes, findings, SampleType.parse(format).orElseThrow(), fileName);
            };
        } catch (IOException | RuntimeException problem) {
            bytes.close();
            throw problem;
        }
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

    private static InputStream openPipe(Path path) {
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
