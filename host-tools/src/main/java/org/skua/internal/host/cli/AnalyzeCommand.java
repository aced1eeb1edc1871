package org.skua.internal.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skua.internal.command.SettingsOptions;
import org.skua.internal.host.analysis.Analysis;
import org.skua.internal.host.analysis.Written;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.Staging;
import org.skua.internal.host.recording.ReadOptions;
import org.skua.internal.host.recording.Recording;
import org.skua.internal.host.recording.Recordings;
import org.skua.internal.host.recording.SampleRecording;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Setting;
import org.skua.internal.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = "Flag a recording, a pipe or another spectrometer's sums; list its events; write a report.",
        footer = "%nExample:%n  skua analyze capture.cu8 --sample-rate 2.4M --fft-size 256 -M 64 --out results")
final class AnalyzeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "A recording or all the files of one, an .npz of sums, or - for standard input.")
    private List<String> inputs;

    @Mixin
    private OutputOptions output;

    // These are text, so that the declaration of each setting is what judges them.
    @Option(
            names = "--fft-size",
            paramLabel = "N",
            description =
                    "A power of two from 16 to 65536, or from 1 for channelised input. Default: 1024, or what suits a short recording if -M is left out too.")
    private @Nullable String fftSize;

    @Option(
            names = {"-M", "--accumulation-length"},
            paramLabel = "M",
            description = "Spectra in a cell, from 8; for sums, the count that made them. Default: 97.")
    private @Nullable String accumulationLength;

    @Option(
            names = "--window",
            paramLabel = "NAME",
            description = "hann, rect, hamming, blackman or blackman-harris. Default: hann; for sums, rect.")
    private @Nullable String window;

    @Option(
            names = "--pfa",
            paramLabel = "P",
            description = "False alarms of a cell, on each side. Default: 0.0013499.")
    private @Nullable String pfa;

    @Option(names = "--fabric", paramLabel = "KIND", description = "sim, or rtl for the Verilog. Default: sim.")
    private @Nullable String fabric;

    @Option(names = "--remove-mean", description = "Take out a DC offset before the FFT.")
    private boolean removeMean;

    @Option(names = "--save-cells", description = "Also write the sums and SK of every cell, as .npy files.")
    private boolean saveCells;

    @Mixin
    private RecordingOptions reading;

    @Mixin
    private SettingsOptions settingsOptions;

    @Override
    public Integer call() throws IOException {
        Path out = output.out();
        int maskInterval = output.maskInterval();
        Settings settings = settingsOptions.load().with(namedSettings());
        Written written;
        try (Recording recording = Recordings.open(inputs, reading.over(ReadOptions.of(settings)))) {
            Analysis analysis = analysisOf(recording, settings);
            try (Staging staging = Staging.open(out, filesOf(recording))) {
                try (ResultFolder folder = staging.folder("");
                        Progress progress = new Progress("analysing", recording::progress)) {
                    written = analysis.run(folder, saveCells, maskInterval, progress);
                }
                staging.commit();
            }
        }
        written.summary().warnings().forEach(text -> spec.commandLine().getErr().println("skua: warning: " + text));
        spec.commandLine().getOut().println(written.describe(out));
        return ExitCode.OK;
    }

    private Analysis analysisOf(Recording recording, Settings settings) throws IOException {
        if (!(recording instanceof SampleRecording samples)) {
            return new Analysis(recording, settingsOfSums());
        }
        Set<String> named = settingsOptions.namedKeys();
        named.addAll(namedSettings().keySet());
        boolean cellIsChosen = Stream.of(Keys.FFT_SIZE, Keys.ACCUMULATION_LENGTH, Keys.PRESET)
                .map(Setting::key)
                .anyMatch(named::contains);
        return cellIsChosen ? new Analysis(samples, settings) : Analysis.withFittingCell(samples, settings);
    }

    /** Sums have no window unless one is named, because assuming one where there was none makes noise look coherent. */
    private Settings settingsOfSums() {
        return settingsOptions
                .load(Settings.defaults().with(Map.of(Keys.WINDOW.key(), "rect")))
                .with(namedSettings());
    }

    private Map<String, String> namedSettings() {
        Map<String, String> named = new LinkedHashMap<>();
        put(named, Keys.FFT_SIZE, fftSize);
        put(named, Keys.ACCUMULATION_LENGTH, accumulationLength);
        put(named, Keys.WINDOW, window);
        put(named, Keys.PFA, pfa);
        put(named, Keys.FABRIC_KIND, fabric);
        put(named, Keys.REMOVE_MEAN, removeMean ? "true" : null);
        return named;
    }

    private static void put(Map<String, String> named, Setting<?> setting, @Nullable String text) {
        if (text != null) {
            named.put(setting.key(), text);
        }
    }

    /** The files that make up the input, which no result may replace. */
    private List<Path> filesOf(Recording recording) {
        List<Path> files = new ArrayList<>(recording.files());
        inputs.forEach(input -> files.add(Path.of(input.equals("-") ? "/dev/stdin" : input)));
        return files;
    }
}
