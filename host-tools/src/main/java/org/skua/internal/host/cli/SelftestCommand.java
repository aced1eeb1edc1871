package org.skua.internal.host.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.skua.internal.command.SettingsOptions;
import org.skua.internal.host.selftest.Outcome;
import org.skua.internal.host.selftest.Selftest;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "selftest",
        description = "Check a fabric against JTransforms with its built-in source, and measure this CPU's headroom.",
        footer = {
            "",
            "The exit status is 1 if a check fails. On a board it also checks the set-up; stop the service first.",
            "",
            "Examples:",
            "  skua selftest --set fabric.kind=rtl --faults",
            "  skua selftest --config /etc/skua/skua.toml"
        })
final class SelftestCommand implements Callable<Integer> {
    private static final int MAX_SECONDS = 3600;

    @Mixin
    private SettingsOptions options;

    @Option(names = "--faults", description = "Also inject each DMA fault into a sim or rtl fabric.")
    private boolean faults;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "How long to warm up, and then to measure the headroom (default: ${DEFAULT-VALUE}).")
    private double seconds = 2;

    private int failures;

    @Override
    public Integer call() throws IOException {
        Settings settings = options.load();
        if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
            throw new InputException("--seconds cannot be " + seconds + ". Choose above 0, up to " + MAX_SECONDS + ".");
        }
        if (faults && settings.get(Keys.FABRIC_KIND) == Keys.FabricKind.BOARD) {
            throw new InputException("faults cannot be injected into a board. Leave out --faults.");
        }
        new Selftest(settings, seconds, this::print).run(faults);
        System.out.println(failures == 0 ? "All checks passed." : "Checks that failed: " + failures);
        return failures == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private void print(Outcome outcome) {
        failures += outcome.passed() ? 0 : 1;
        System.out.printf("%-5s %-22s %s%n", outcome.passed() ? "ok" : "FAIL", outcome.check(), outcome.finding());
    }
}
