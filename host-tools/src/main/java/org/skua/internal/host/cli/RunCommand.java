package org.skua.internal.host.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.skua.internal.host.recording.ReadOptions;
import org.skua.internal.host.recording.Recordings;
import org.skua.internal.host.recording.SampleRecording;
import org.skua.internal.instrument.Configuration;
import org.skua.internal.instrument.Firmware;
import org.skua.internal.instrument.RecordingOpener;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.settings.SettingsReference;
import org.skua.internal.support.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = {
            "Run the instrument; with no settings, on a simulated sky.",
            "It streams and archives its products, takes KATCP requests and serves a live page, until Ctrl-C."
        },
        footer = {
            "%nExamples:",
            "  skua run --set fabric.preset=m9766 --set source.input=capture.sigmf-meta",
            "  rtl_sdr -f 868.95M -s 2.4M - | skua run --set source.input=- \\",
            "      --set source.format=cu8 --set source.sample_rate=2.4M \\",
            "      --set source.center_frequency=868.95M"
        })
final class RunCommand implements Callable<Integer> {
    @Mixin
    private SettingsOptions options;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "Stop after so long.")
    private double durationSeconds = Double.POSITIVE_INFINITY;

    @Option(
            names = "--list-settings",
            description = "Print every setting with its meaning, as a settings file, and do not run.")
    private boolean listSettings;

    @Override
    public Integer call() throws Exception {
        if (!(durationSeconds > 0)) {
            throw new InputException("--duration must be above 0 seconds, not " + durationSeconds + ".");
        }
        if (listSettings) {
            // TOML is UTF-8 in any locale.
            System.out.writeBytes(SettingsReference.toml(options.load()).getBytes(StandardCharsets.UTF_8));
            System.out.flush();
        } else {
            Firmware firmware =
                    new Firmware(() -> new Configuration(options.base(), options.overrides()), RunCommand::open);
            Duration limit = Duration.ofMillis(Math.round(durationSeconds * 1e3));
            StopSignal.runUntil(firmware::stop, () -> firmware.run(limit));
        }
        return ExitCode.OK;
    }

    private static RecordingOpener.Opened open(Path input, Settings settings) throws IOException {
        try {
            SampleRecording recording = Recordings.openSamples(input.toString(), ReadOptions.of(settings));
            return new RecordingOpener.Opened(
                    recording.source(),
                    () -> recording.warnings().stream()
                            .map(RunCommand::inSettings)
                            .toList());
        } catch (InputException refusal) {
            throw new InputException(inSettings(String.valueOf(refusal.getMessage())), refusal);
        }
    }

    /** The readers name the options of {@code analyze} in their cures; here the same things are settings. */
    private static String inSettings(String message) {
        return message.replace("--format", Keys.FORMAT.key())
                .replace("--sample-rate", Keys.SAMPLE_RATE.key())
                .replace("--center-frequency", Keys.CENTER_FREQUENCY.key())
                .replace("--invert-spectrum", Keys.INVERT_SPECTRUM.key())
                .replace("--stream", Keys.STREAM.key());
    }
}
