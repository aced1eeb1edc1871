package org.skua.internal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.skua.internal.command.StopSignal;
import org.skua.internal.host.receive.Receiver;
import org.skua.internal.host.receive.ReceiverOptions;
import org.skua.internal.settings.Endpoint;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.ValueType;
import org.skua.internal.settings.Wording;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "receive",
        description = {
            "Listen to one or more instruments, and store what they send.",
            "It keeps one archive for each instrument, which 'skua export' reads, and reports gaps. Ctrl-C ends it."
        },
        footer = {
            "%nExamples:",
            "  skua receive 127.0.0.1:7148 --out sky",
            "  skua receive 0.0.0.0:7148 --out sky --fetch mast:7147 --quota 50GB",
            "  skua receive 239.255.71.48:7148 --interface eth1 --out sky"
        })
final class ReceiveCommand implements Callable<Integer> {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(30);

    /** The first status comes soon, and they thin out to one a minute. */
    private static final double FIRST_STATUS_SECONDS = 2;

    private static final double MAX_STATUS_SECONDS = 60;

    @Parameters(
            paramLabel = "HOST:PORT",
            description = "The instruments' stream.destination: an address of this machine, or a multicast group.")
    private String listen;

    @Option(
            names = {"-o", "--out"},
            converter = FolderArgument.class,
            required = true,
            paramLabel = "DIR",
            description = "Where the archives go, or go on.")
    private Path out;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "Stop after this long.")
    private double durationSeconds = Double.POSITIVE_INFINITY;

    @Option(
            names = "--fetch",
            paramLabel = "HOST:PORT",
            description = "An instrument's control.listen, to fill gaps from its own archive. Repeat it for each.")
    private List<String> fetch = new ArrayList<>();

    @Option(
            names = "--fetch-thinned",
            description = "For a slow link, fetch only the spectra that stream.spectra_every would have sent.")
    private boolean fetchThinned;

    @Option(
            names = "--metrics",
            paramLabel = "HOST:PORT",
            description = "Serve /metrics for Prometheus here. Port 0 takes a free one.")
    private @Nullable String metrics;

    @Option(
            names = "--quota",
            paramLabel = "SIZE",
            description = "The most that each archive may hold, such as 50GB; the oldest data go first.")
    private @Nullable String quota;

    @Option(names = "--interface", paramLabel = "NAME", description = "Where to join a multicast group.")
    private String multicastInterface = "";

    @Option(
            names = "--max-instruments",
            paramLabel = "N",
            description = "Ignore any more than this (default: ${DEFAULT-VALUE}).")
    private int maxInstruments = 64;

    @Spec
    private CommandSpec spec;

    private volatile boolean stopped;

    @Override
    public Integer call() throws Exception {
        ReceiverOptions options = options();
        StopSignal.runUntil(this::stop, () -> receive(options));
        return ExitCode.OK;
    }

    private Duration stop() {
        stopped = true;
        return STOP_PATIENCE;
    }

    private void receive(ReceiverOptions options) throws IOException {
        Receiver receiver = new Receiver(options);
        try (receiver) {
            receiver.metricsPort()
                    .flatMap(port -> options.metrics().map(given -> new Endpoint(given.host(), port)))
                    .ifPresent(address -> Logger.info("metrics on http://{}/metrics", address));
            Logger.info("listening on {}", new Endpoint(options.listen().host(), receiver.port()));
            listen(receiver);
        }
        PrintWriter summary = spec.commandLine().getOut();
        receiver.describe().forEach(summary::println);
        summary.flush();
        if (receiver.hasLostProducts()) {
            throw new IOException("some products could not be stored in " + out + ". Is its disk full?");
        }
    }

    private void listen(Receiver receiver) throws IOException {
        long startNanos = System.nanoTime();
        double statusSeconds = FIRST_STATUS_SECONDS;
        double seconds = 0;
        while (seconds < durationSeconds && !stopped) {
            if (seconds >= statusSeconds) {
                receiver.describe().forEach(line -> Logger.info("{}", line));
                statusSeconds = seconds + Math.min(seconds, MAX_STATUS_SECONDS);
            }
            receiver.poll(POLL);
            seconds = (System.nanoTime() - startNanos) / 1e9;
        }
    }

    private ReceiverOptions options() {
        if (!(durationSeconds > 0)) {
            throw new InputException("--duration must be above 0 seconds. Leave it out to run until Ctrl-C.");
        }
        if (maxInstruments < 1) {
            throw new InputException("--max-instruments must be at least 1, not " + maxInstruments + ".");
        }
        if (fetchThinned && fetch.isEmpty()) {
            throw new InputException("--fetch-thinned has no instrument to fetch from. Name one with --fetch.");
        }
        return new ReceiverOptions(
                Endpoint.parse(listen),
                multicastInterface,
                out,
                quota == null ? Long.MAX_VALUE : bytes(quota),
                maxInstruments,
                fetch.stream().map(Endpoint::parse).toList(),
                fetchThinned,
                Optional.ofNullable(metrics).map(Endpoint::parse));
    }

    private static long bytes(String text) {
        ValueType<Long> size = Keys.QUOTA.type();
        try {
            return size.parser().apply(text.strip());
        } catch (IllegalArgumentException | ArithmeticException unreadable) {
            throw new InputException(
                    "--quota must be " + size.range() + ", not " + Wording.quote(text) + ".", unreadable);
        }
    }
}
