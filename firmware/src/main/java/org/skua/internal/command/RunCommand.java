package org.skua.internal.command;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.skua.internal.instrument.Configuration;
import org.skua.internal.instrument.Firmware;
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
public final class RunCommand implements Callable<Integer> {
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
                    new Firmware(() -> new Configuration(options.base(), options.overrides()), new HostRecordings());
            Duration limit = Duration.ofMillis(Math.round(durationSeconds * 1e3));
            StopSignal.runUntil(firmware::stop, () -> firmware.run(limit));
        }
        return ExitCode.OK;
    }
}
