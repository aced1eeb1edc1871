package org.skua.internal.net.katcp;

import static org.skua.internal.net.katcp.Request.Kind.LOOK;

import java.io.IOException;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.skua.internal.net.control.AccessPolicy;
import org.skua.internal.net.control.Controls;
import org.skua.internal.net.katcp.Request.Answer;
import org.skua.internal.settings.Wording;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Threads;
import org.skua.internal.support.Version;

/**
 * Parses each line, checks that the client may make that request, runs its handler and sends the answer. The requests
 * about the protocol itself, such as {@code ?help}, are served here. Only the server's thread may call it.
 */
final class Dispatcher {
    static final int MAX_WRONG_TOKENS = 3;

    static final List<List<String>> VERSIONS = List.of(
            List.of("katcp-protocol", "5.0-MI"),
            List.of("katcp-library", "skua-katcp-" + Version.NUMBER, "skua-" + Version.NUMBER),
            List.of("katcp-device", "skua-1.0", "skua-" + Version.NUMBER));

    /** A web page can make a browser post to this port, with a request hidden in the body. */
    private static final Pattern HTTP = Pattern.compile("(?i)(GET|HEAD|POST|PUT|OPTIONS) /|Host:");

    private final Map<String, Request> requests = new TreeMap<>();
    private final AccessPolicy access;
    private final Collection<Client> clients;
    private final LogRelay log;
    private final AtomicLong refusals;
    private final Executor workers;
    private final Executor serverThread;

    Dispatcher(
            Controls instrument,
            AccessPolicy access,
            Collection<Client> clients,
            LogRelay log,
            AtomicLong refusals,
            Executor workers,
            Executor serverThread) {
        this.access = access;
        this.clients = clients;
        this.log = log;
        this.refusals = refusals;
        this.workers = workers;
        this.serverThread = serverThread;
        List<Request> all = new ArrayList<>(List.of(
                new Request("watchdog", "", 0, 0, LOOK, "Shows that the server answers.", (c, a) -> Answer.ok()),
                new Request("help", "[NAME]", 0, 1, LOOK, "Describes requests.", this::help),
                new Request("version-list", "", 0, 0, LOOK, "Lists versions.", (c, a) -> Answer.listing(VERSIONS)),
                new Request("client-list", "", 0, 0, LOOK, "Lists the connected clients.", this::clientList),
                new Request(
                        "log-level", "[LEVEL]", 0, 1, LOOK, "Tells or sets the least level of #log.", this::logLevel),
                new Request(
                        "authenticate",
                        "TOKEN",
                        1,
                        1,
                        LOOK,
                        "Gives this connection the right to change the instrument.",
                        this::authenticate)));
        all.addAll(new SensorRequests(instrument.sensors()).requests());
        all.addAll(new InstrumentRequests(instrument).requests());
        all.forEach(request -> requests.put(request.name(), request));
    }

    void take(Client client, LineSplitter.Line line) {
        if (HTTP.matcher(line.text()).lookingAt()) {
            refusals.incrementAndGet();
            client.connection().disconnect("this port speaks KATCP, not HTTP");
        } else if (!line.whole()) {
            refuseLongLine(client, line.text());
        } else {
            try {
                Message message = MessageCodec.decode(line.text());
                // As the protocol asks, a client's replies and informs are passed over.
                if (message.type() == Message.Type.REQUEST) {
                    dispatch(client, message);
                }
            } catch (ParseException malformed) {
                refuse(client, LogRelay.inform("error", "unreadable line: " + malformed.getMessage()));
            }
        }
    }

    /** The start of the line is enough to give the client a reply, rather than leave it waiting. */
    private void refuseLongLine(Client client, String start) {
        String reason = "the line is longer than " + Connection.MAX_LINE_BYTES + " bytes";
        Optional<Message> request = MessageCodec.head(start)
                .filter(head -> head.type() == Message.Type.REQUEST && requests.containsKey(head.name()));
        refuse(client, request.map(head -> refusal(head, "invalid", reason)).orElse(LogRelay.inform("error", reason)));
    }

    private void dispatch(Client client, Message message) {
        Request request = requests.get(message.name());
        int count = message.arguments().size();
        Connection connection = client.connection();
        if (request == null) {
            refuse(client, refusal(message, "invalid", unknown(message.name())));
        } else if (request.kind().needsRight && !client.mayChange()) {
            refuse(client, refusal(message, "fail", noRight()));
        } else if (count < request.minArguments() || count > request.maxArguments()) {
            refuse(client, refusal(message, "invalid", "write " + request.synopsis()));
        } else if (request.kind().slow) {
            connection.setBusy(true);
            workers.execute(() -> {
                List<Message> answer = serve(request, client, message);
                serverThread.execute(() -> {
                    answer.forEach(connection::send);
                    connection.setBusy(false);
                });
            });
        } else {
            serve(request, client, message).forEach(connection::send);
        }
        if (client.wrongTokens() >= MAX_WRONG_TOKENS) {
            connection.disconnect("too many wrong tokens");
        }
    }

    /** Runs on a worker for a slow request. */
    private List<Message> serve(Request request, Client client, Message message) {
        try {
            Answer answer = request.handler().serve(client, message.arguments());
            List<Message> messages = new ArrayList<>();
            answer.informs().forEach(row -> messages.add(message.inform(row)));
            messages.add(message.reply("ok", answer.values()));
            return messages;
        } catch (InputException | IOException refused) {
            refusals.incrementAndGet();
            return List.of(refusal(message, "fail", String.valueOf(refused.getMessage())));
        } catch (RuntimeException | Error bug) {
            Threads.survived("?" + request.name(), bug);
            return List.of(refusal(message, "fail", "a fault in the firmware; its log has the details"));
        }
    }

    private void refuse(Client client, Message answer) {
        refusals.incrementAndGet();
        client.connection().send(answer);
    }

    private Message refusal(Message request, String outcome, String reason) {
        return request.reply(outcome, List.of(access.redact(reason)));
    }

    private Answer help(Client client, List<String> arguments) {
        List<List<String>> rows = requests.values().stream()
                .filter(request -> arguments.isEmpty() || arguments.contains(request.name()))
                .map(request -> List.of(request.name(), request.help() + " Usage: " + request.synopsis()))
                .toList();
        if (rows.isEmpty()) {
            throw new InputException(unknown(arguments.get(0)));
        }
        return Answer.listing(rows);
    }

    private Answer clientList(Client client, List<String> arguments) {
        return Answer.listing(clients.stream()
                .map(each -> List.of(each.connection().toString()))
                .toList());
    }

    /** The level is shared by all clients, so only one that may change the instrument may set it. */
    private Answer logLevel(Client client, List<String> arguments) {
        if (!arguments.isEmpty()) {
            if (!client.mayChange()) {
                throw new InputException(noRight());
            }
            log.setLevel(arguments.get(0));
        }
        return Answer.ok(log.level());
    }

    private Answer authenticate(Client client, List<String> arguments) {
        if (!access.hasToken()) {
            if (!client.mayChange()) {
                throw new InputException(noRight());
            }
            return Answer.ok();
        }
        boolean right = access.accepts(arguments.get(0));
        client.showedToken(right);
        if (!right) {
            throw new InputException("that is not the token. Give the instrument's access.token.");
        }
        return Answer.ok();
    }

    private String noRight() {
        return "this client may look, but not change anything. "
                + (access.hasToken()
                        ? "Send ?authenticate TOKEN first; skua ctl does so when SKUA_TOKEN is set."
                        : "Connect from one of access.trusted_networks.");
    }

    private String unknown(String name) {
        return Wording.unknown("request", name, requests.keySet(), "?help lists them.");
    }
}
