package org.skua.internal.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.output.ResultFile;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.SceneRecording;
import org.skua.internal.host.output.Staging;
import org.skua.internal.scene.Grid;
import org.skua.internal.scene.Scene;
import org.skua.internal.scene.SceneFile;
import org.skua.internal.scene.Values;
import org.skua.internal.support.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Write a synthetic sky as a SigMF recording, with a table of what is truly in it.",
        footer = {
            "%nA small scene (docs/scenes.md has every key):",
            "  sample_rate = \"2.4 MHz\"",
            "  duration = \"200 cells\"",
            "  [[burst]]",
            "  class = \"gaussian\"    # or \"coherent\"",
            "  channel = 300",
            "  snr = 5",
            "  start = \"100 cells\"",
            "  duration = \"3540 spectra\""
        })
final class SimulateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENE", arity = "0..1", description = "A TOML file. Default: the sky of 'skua run'.")
    private @Nullable Path file;

    @Option(
            names = {"-o", "--out"},
            converter = FolderArgument.class,
            paramLabel = "DIR",
            required = true,
            description = "The folder for scene.sigmf-meta, scene.sigmf-data and truth.csv.")
    private Path out;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "Seconds, or a time such as '200 cells'. Default: the scene's.")
    private @Nullable String duration;

    @Option(names = "--seed", paramLabel = "N", description = "Default: the scene's.")
    private @Nullable Long seed;

    @Option(names = "--bits", paramLabel = "B", description = "8 or 16 for integers, 32 for floats. Default: 32.")
    private int bits = Float.SIZE;

    @Override
    public Integer call() throws IOException {
        if (bits != Byte.SIZE && bits != Short.SIZE && bits != Float.SIZE) {
            throw new InputException("--bits cannot be " + bits + ". Give 8, 16 or 32.");
        }
        if (out.toString().matches("(?i).*\\.sigmf(-meta|-data)?")) {
            throw new InputException("--out names a file. Give it a folder, and find scene.sigmf-meta there.");
        }
        Scene scene = scene();
        SceneRecording recording = new SceneRecording(scene, bits);
        long rows;
        long clipped;
        try (Staging staging = Staging.open(out, file == null ? List.of() : List.of(file))) {
            requireRoom(recording.dataBytes());
            try (ResultFolder folder = staging.folder("", SceneRecording.FILES)) {
                rows = recording.writeTruth(folder);
                clipped = recording.writeSamples(folder);
            }
            staging.commit();
        }
        report(scene, rows, clipped);
        return ExitCode.OK;
    }

    private Scene scene() {
        Scene scene = file == null ? SceneFile.builtIn() : SceneFile.read(file);
        if (duration != null) {
            try {
                scene = scene.withSamples(Values.length(duration, scene.grid()));
            } catch (InputException problem) {
                throw new InputException("--duration " + duration + ": " + problem.getMessage(), problem);
            }
        }
        if (scene.samples().isEmpty()) {
            throw new InputException("the scene has no end. Give --duration, such as --duration 5 for five seconds.");
        }
        return seed == null ? scene : scene.withSeed(seed);
    }

    private void requireRoom(double bytes) throws IOException {
        long free = Files.getFileStore(out).getUsableSpace();
        if (bytes > free) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the samples would take %.3g GB, and %s has room for %.3g GB. Shorten the duration, or lower --bits.",
                    bytes / 1e9,
                    out,
                    free / 1e9));
        }
    }

    private void report(Scene scene, long rows, long clipped) {
        if (clipped > 0) {
            spec.commandLine()
                    .getErr()
                    .println("skua: warning: " + clipped + " values clipped. Lower noise_rms in [receiver], or use"
                            + " --bits 32.");
        }
        Grid grid = scene.grid();
        Path metadata = out.resolve(ResultFile.SCENE_METADATA.fileName());
        spec.commandLine()
                .getOut()
                .println("samples: " + scene.samples().orElseThrow() + ", in " + metadata
                        + "\nsignals: " + rows + ", in " + out.resolve(ResultFile.TRUTH.fileName())
                        + "\nanalyse with: --fft-size " + grid.fftSize() + " -M " + grid.accumulationLength()
                        + " --window " + grid.window().label());
    }
}
