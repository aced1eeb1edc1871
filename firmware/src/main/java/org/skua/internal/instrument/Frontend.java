package org.skua.internal.instrument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.rtl.RtlFabric;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.scene.SceneFile;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Keys.FabricKind;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.FileTrees;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;

/**
 * All that stands before the driver: a board, or a source of samples for a simulated fabric. Immutable.
 *
 * @param source empty for a board
 * @param warnings about a recording
 */
record Frontend(
        String name, Flow flow, SignalInfo signal, Optional<SampleSource> source, Supplier<List<String>> warnings) {

    /** What happens when the instrument cannot keep up. */
    enum Flow {
        /** Nothing waits: a full ring drops frames, and a full queue drops products. */
        LIVE,
        /** The pipe waits for the ring, so that piping a file loses nothing; but no output holds it up. */
        PIPE,
        /** Everything waits, and nothing is dropped. */
        REPLAY
    }

    private static final Path STANDARD_INPUT = Path.of("-");

    static Frontend open(Settings settings, RecordingOpener recordings) throws IOException {
        Optional<Path> input = settings.get(Keys.INPUT);
        if (settings.get(Keys.FABRIC_KIND) == FabricKind.BOARD) {
            if (input.isPresent()) {
                throw new InputException(
                        "a board takes its samples from its converter. Empty source.input, or set fabric.kind to sim.");
            }
            return new Frontend("the converter", Flow.LIVE, Plan.signalOfBoard(settings), Optional.empty(), List::of);
        }
        if (input.isEmpty()) {
            return ofScene("the built-in sky", SceneFile.builtIn().open(), settings);
        }
        Path path = input.get();
        if (path.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
            return ofScene(path.toString(), SceneFile.read(path).open(), settings);
        }
        String name = path.equals(STANDARD_INPUT) ? "standard input" : path.toString();
        boolean pipe = path.equals(STANDARD_INPUT) || FileTrees.isPipe(path);
        if (pipe) {
            Logger.info("waiting for samples on {}", name);
        }
        RecordingOpener.Opened recording = recordings.open(path, settings);
        SampleSource source = pipe ? recording.source() : paced(recording.source(), settings);
        return new Frontend(
                name, pipe ? Flow.PIPE : Flow.REPLAY, source.info(), Optional.of(source), recording.warnings());
    }

    /** A sim or rtl fabric on the source, which it takes over. */
    Fabric simulate(Settings settings) throws IOException {
        Pacing pacing = flow == Flow.LIVE ? Pacing.REAL_TIME : Pacing.BACK_PRESSURE;
        return settings.get(Keys.FABRIC_KIND) == FabricKind.RTL
                ? RtlFabric.open(source.orElseThrow(), settings.get(Keys.FFT_SIZE), pacing)
                : new SimFabric(source.orElseThrow(), pacing);
    }

    /** An endless scene stands in for the sky, and one with an end for a recording. */
    private static Frontend ofScene(String name, SampleSource scene, Settings settings) {
        if (settings.get(Keys.SAMPLE_RATE).isPresent()
                || settings.get(Keys.CENTER_FREQUENCY).isPresent()
                || settings.get(Keys.FORMAT).isPresent()) {
            Logger.warn("{} has its own rate, frequency and format, so those settings of the source are unused", name);
        }
        // It is taken as a board takes its converter, so a simulated fabric can try out an inverted band.
        SignalInfo signal = scene.info().withDescending(settings.get(Keys.INVERT_SPECTRUM));
        return signal.steps().isEmpty() && settings.get(Keys.REAL_TIME)
                ? new Frontend(name, Flow.LIVE, signal, Optional.of(scene), List::of)
                : new Frontend(name, Flow.REPLAY, signal, Optional.of(paced(scene, settings)), List::of);
    }

    private static SampleSource paced(SampleSource source, Settings settings) {
        return settings.get(Keys.REAL_TIME) && source.info().sampleRateHz().isPresent()
                ? new PacedSource(source)
                : source;
    }
}
