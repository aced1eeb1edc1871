package org.skua.internal.host.receive;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.skua.internal.net.web.PrometheusText;
import org.skua.internal.settings.Endpoint;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Threads;

/** Serves {@code /metrics}, and nothing else. One thread at a time may call it. */
final class MetricsServer implements Closeable {
    private static final int MAX_CONNECTIONS = 64;

    /** The JDK's server takes its limits from system properties. With these, a client that stalls is soon dropped. */
    private static final Map<String, Integer> JDK_LIMITS = Map.of(
            "jdk.httpserver.maxConnections", MAX_CONNECTIONS,
            "sun.net.httpserver.maxReqTime", 10,
            "sun.net.httpserver.maxRspTime", 30);

    private final HttpServer server;
    private final ExecutorService workers = Executors.newCachedThreadPool(Threads.workers("metrics"));
    private boolean started;

    /**
     * Takes the port. Clients wait until {@link #start}.
     *
     * @throws InputException if it cannot be had
     */
    MetricsServer(Endpoint listen) {
        JDK_LIMITS.forEach((name, value) -> System.getProperties().putIfAbsent(name, value.toString()));
        try {
            server = HttpServer.create(listen.resolve(), MAX_CONNECTIONS);
        } catch (IOException failed) {
            throw new InputException(
                    "cannot serve metrics on " + listen + ": " + failed.getMessage()
                            + ". Give --metrics a free port on an address of this machine.",
                    failed);
        }
    }

    int port() {
        return server.getAddress().getPort();
    }

    void start(Supplier<String> page) {
        server.createContext("/", exchange -> answer(exchange, page));
        server.setExecutor(workers);
        server.start();
        started = true;
    }

    @Override
    public void close() {
        if (!started) {
            server.start(); // The JDK's server frees its port only if it has been started.
        }
        server.stop(0);
        workers.shutdown();
    }

    private static void answer(HttpExchange exchange, Supplier<String> page) throws IOException {
        try (exchange) {
            boolean head = exchange.getRequestMethod().equals("HEAD");
            if (!"/metrics".equals(exchange.getRequestURI().getPath())) {
                exchange.sendResponseHeaders(HTTP_NOT_FOUND, -1);
            } else if (head || exchange.getRequestMethod().equals("GET")) {
                byte[] body = head ? new byte[0] : page.get().getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", PrometheusText.TYPE);
                exchange.sendResponseHeaders(HTTP_OK, head ? -1 : body.length);
                exchange.getResponseBody().write(body);
            } else {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                exchange.sendResponseHeaders(HTTP_BAD_METHOD, -1);
            }
        }
    }
}
