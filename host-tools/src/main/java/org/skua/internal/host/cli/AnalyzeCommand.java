package org.skua.internal.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.analysis.Analysis;
import org.skua.internal.host.analysis.Written;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.Staging;
import org.skua.internal.host.recording.ReadOptions;
import org.skua.internal.host.recording.Recording;
import org.skua.internal.host.recording.Recordings;
import org.skua.internal.host.recording.SampleRecording;
import org.skua.internal.host.recording.SumsRecording;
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

    @Parameters(paramLabel = "INPUT", description = "A recording, an .npz of sums, or - for standard input.")
    private String input;

    @Mixin
    private OutputOptions output;

    // These are text, so that the declaration of each setting is what judges them.
    @Option(
            names = "--fft-size",
            paramLabel = "N",
            description = "A power of two from 16 to 65536, or from 1 for channelised input. Default: 1024.")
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
        try (Recording recording = Recordings.open(input, readOptions(settings))) {
            Analysis analysis =
                    new Analysis(recording, recording instanceof SumsRecording ? settingsOfSums() : settings);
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

    /** The options, then the {@code source} settings, then whatever the file says. */
    private ReadOptions readOptions(Settings settings) {
        ReadOptions named = reading.toReadOptions();
        boolean streamNamed = spec.commandLine().getParseResult().hasMatchedOption("--stream");
        return new ReadOptions(
                named.format().or(() -> settings.get(Keys.FORMAT)),
                either(named.sampleRateHz(), settings.get(Keys.SAMPLE_RATE)),
                either(named.centerFrequencyHz(), settings.get(Keys.CENTER_FREQUENCY)),
                streamNamed ? named.stream() : settings.get(Keys.STREAM));
    }

    private static OptionalDouble either(OptionalDouble named, Optional<Double> set) {
        return named.isPresent() ? named : set.map(OptionalDouble::of).orElse(named);
    }

    /** The files that make up the input, which no result may replace. */
    private List<Path> filesOf(Recording recording) {
        List<Path> files = new ArrayList<>(List.of(Path.of(input.equals("-") ? "/dev/stdin" : input)));
        if (recording instanceof SampleRecording samples) {
            samples.origin().dataset().ifPresent(files::add);
            samples.origin().metadata().ifPresent(files::add);
        }
        return files;
    }
}
