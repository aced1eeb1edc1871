package org.skua.internal.host.cli;

import java.util.List;
import org.skua.internal.command.RunCommand;
import org.skua.internal.command.Skua;
import org.skua.internal.support.WorkDone;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/** The entry point of the host tools' jar, which offers every subcommand of {@code skua}. */
public final class Main {
    private static final List<Class<?>> SUBCOMMANDS = List.of(
            RunCommand.class,
            AnalyzeCommand.class,
            InfoCommand.class,
            ReceiveCommand.class,
            CtlCommand.class,
            ExportCommand.class,
            ThresholdsCommand.class,
            SimulateCommand.class,
            ValidateCommand.class,
            SetupCommand.class,
            SelftestCommand.class);

    private Main() {}

    public static void main(String[] args) {
        CommandLine skua = commandLine(args);
        int status = skua.execute(args);
        if (status == ExitCode.OK
                && skua.getParseResult().asCommandLineList().stream().noneMatch(Main::onlyPrints)) {
            WorkDone.mark();
        }
        System.exit(status);
    }

    /** Reading a subcommand's options takes time, so where the arguments begin with one, the others are left out. */
    static CommandLine commandLine(String[] args) {
        for (Class<?> subcommand : SUBCOMMANDS) {
            if (args.length > 0
                    && subcommand.getAnnotation(Command.class).name().equals(args[0])) {
                return Skua.commandLine(List.of(subcommand));
            }
        }
        return Skua.commandLine(SUBCOMMANDS);
    }

    private static boolean onlyPrints(CommandLine command) {
        return command.isUsageHelpRequested() || command.isVersionHelpRequested();
    }
}
