package org.skua.internal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.skua.internal.net.katcp.KatcpClient;
import org.skua.internal.net.katcp.KatcpClient.Reply;
import org.skua.internal.settings.Endpoint;
import org.skua.internal.support.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "ctl",
        description = {
            "Send one KATCP request to a running instrument.",
            "Prints a line for each inform, with tabs between its fields, and then the reply. A refusal gives exit status"
                    + " 2. Where the instrument has a token, put it in the environment as SKUA_TOKEN."
        },
        footer = {
            "%nExamples:",
            "  skua ctl 127.0.0.1:7147 help",
            "  skua ctl 127.0.0.1:7147 sensor-value device-status",
            "  skua ctl 127.0.0.1:7147 config-set fabric.fft_size 256 detector.pfa 1e-4"
        },
        modelTransformer = CtlCommand.NegativeArguments.class)
final class CtlCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "HOST:PORT", description = "The instrument's control.listen.")
    private String server;

    @Parameters(index = "1", paramLabel = "REQUEST", description = "Its name, with or without the '?'.")
    private String request;

    @Parameters(index = "2..*", paramLabel = "ARG", description = "Plain text; it is escaped for you.")
    private List<String> arguments = new ArrayList<>();

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "How long to wait (default: ${DEFAULT-VALUE}).")
    private double timeoutSeconds = 30;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (!(timeoutSeconds > 0 && timeoutSeconds <= 86_400)) {
            throw new InputException("--timeout must be above 0 and at most 86400 seconds, not " + timeoutSeconds);
        }
        Duration timeout = Duration.ofMillis(Math.round(timeoutSeconds * 1e3));
        try (KatcpClient client = KatcpClient.connect(Endpoint.parse(server), timeout)) {
            String token = System.getenv("SKUA_TOKEN");
            if (token != null && !token.isBlank()) {
                accepted(client.request("authenticate", List.of(token.strip())));
            }
            Reply reply = accepted(client.request(request.replaceFirst("^\\?", ""), arguments));
            PrintWriter out = spec.commandLine().getOut();
            for (List<String> inform : reply.informs()) {
                out.println(inform.stream().map(CtlCommand::printable).collect(Collectors.joining("\t")));
            }
            out.println(printable(("ok " + reply.text()).strip()));
            out.flush();
        }
        return ExitCode.OK;
    }

    private static Reply accepted(Reply reply) {
        if (!reply.ok()) {
            throw new InputException(printable(reply.outcome() + ": " + reply.text()));
        }
        return reply;
    }

    /** A server's text must not work the terminal, or break the columns. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** Lets an argument such as {@code -1.5M..-1M} start with a hyphen. */
    static final class NegativeArguments implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            command.parser().unmatchedOptionsArePositionalParams(true);
            return command;
        }
    }
}
