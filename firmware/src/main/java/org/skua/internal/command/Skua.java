package org.skua.internal.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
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
        versionProvider = Skua.VersionLine.class)
public final class Skua {
    private Skua() {}

    /** The command with these subcommands. It also warns of a Java that is known to compute wrongly. */
    public static CommandLine commandLine(List<Class<?>> subcommands) {
        ArmCompiler.warnIfUnsound();
        CommandLine skua = new CommandLine(new Skua());
        // picocli applies a command's model transformer only if its CommandLine is constructed explicitly.
        subcommands.forEach(subcommand -> skua.addSubcommand(new CommandLine(subcommand)));
        // A setting reaches only the subcommands that have been added by then.
        return skua.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Skua::badArguments)
                .setExecutionExceptionHandler(Skua::failed);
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
