package org.skua.internal.host.cli;

import java.util.List;
import org.skua.internal.command.RunCommand;
import org.skua.internal.command.Skua;
import picocli.CommandLine;
import picocli.CommandLine.Command;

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
        System.exit(commandLine(args).execute(args));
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
}
