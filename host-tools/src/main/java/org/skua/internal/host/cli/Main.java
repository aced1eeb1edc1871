package org.skua.internal.host.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code skua} command: chooses the subcommand, and turns each failure into one message and an exit status. */
@Command(
        name = "skua",
        description = "A spectral-kurtosis spectrometer: flags interference, and tells natural bursts from carriers.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        usageHelpAutoWidth = true,
        versionProvider = Main.VersionLine.class,
        subcommands = {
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
            SelftestCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        ArmCompiler.warnIfUnsound();
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::badArguments)
                .setExecutionExceptionHandler(Main::failed);
    }

    private static int badArguments(ParameterException problem, String[] args) {
        CommandLine command = problem.getCommandLine();
        command.getErr().println("skua: " + problem.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(problem, command.getErr())) {
            command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.USAGE;
    }

    /** A fault of the input or the surroundings gets its message; a fault of ours keeps its stack trace. */
    private static int failed(Exception problem, CommandLine command, ParseResult parsed) throws Exception {
        Throwable cause = problem instanceof UncheckedIOException wrapper ? wrapper.getCause() : problem;
        if (!(cause instanceof InputException || cause instanceof IOException)) {
            throw problem;
        }
        command.getErr().println("skua: " + cause.getMessage());
        return cause instanceof InputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"skua " + Version.NUMBER};
        }
    }
}
