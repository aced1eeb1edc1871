package org.skua.internal.net.web;

import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_NOT_MODIFIED;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNSUPPORTED_TYPE;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * One request and its reply, on that request's thread. Callers must let its {@link IOException}s reach the JDK's
 * server, because only then does the server release a broken connection.
 */
final class Call {
    private static final int MAX_BODY_BYTES = 32 << 10;

    /**
     * The JDK keeps, for each connection and each thread, a buffer as large as the largest write, so replies are
     * written in pieces of this size.
     */
    private static final int PIECE_BYTES = 8 << 10;

    private static final int NO_BODY = -1;
    private static final int CHUNKED = 0;
    private static final String JSON = "application/json";
    private static final String CONTENT_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                    + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private final HttpExchange exchange;

    Call(HttpExchange exchange) {
        this.exchange = exchange;
        setHeader("Content-Security-Policy", CONTENT_POLICY);
        setHeader("X-Content-Type-Options", "nosniff");
        setHeader("Cross-Origin-Resource-Policy", "same-origin");
        setHeader("Referrer-Policy", "same-origin");
        setHeader("Cache-Control", "no-store");
        // Connections are not kept alive: the JDK holds buffers for each such connection, and closes one with no
        // warning once there are too many.
        setHeader("Connection", "close");
    }

    String method() {
        return exchange.getRequestMethod();
    }

    String path() {
        return exchange.getRequestURI().getRawPath();
    }

    String query() {
        return Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    }

    /** The value of a request header, or "" if it is absent. The values of a repeated header are joined by commas. */
    String header(String name) {
        return String.join(",", exchange.getRequestHeaders().getOrDefault(name, List.of()));
    }

    InetAddress client() {
        return exchange.getRemoteAddress().getAddress();
    }

    /** The address of this machine that the client reached. */
    InetAddress reached() {
        return exchange.getLocalAddress().getAddress();
    }

    /**
     * The body, which must be a JSON object. Insisting on the JSON content type keeps out forms on other sites, which
     * cannot send it.
     */
    JsonNode body() throws IOException {
        if (!header("Content-Type").toLowerCase(Locale.ROOT).startsWith(JSON)) {
            throw new Refusal(HTTP_UNSUPPORTED_TYPE, "the body must be JSON. Send Content-Type: " + JSON + ".");
        }
        // The JDK has refused any length that is not a number.
        String declared = header("Content-Length");
        requireSmall(declared.isEmpty() ? 0 : Long.parseLong(declared));
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        requireSmall(body.length);
        return Json.parseObject(body);
    }

    void setHeader(String name, String value) {
        exchange.getResponseHeaders().set(name, value);
    }

    void reply(int status, JsonNode body) throws IOException {
        reply(status, JSON, Json.bytes(body));
    }

    void reply(int status, String type, byte[] body) throws IOException {
        setHeader("Content-Type", type);
        if (method().equals("HEAD") || status == HTTP_NOT_MODIFIED) {
            exchange.sendResponseHeaders(status, NO_BODY);
        } else {
            exchange.sendResponseHeaders(status, body.length);
            write(body);
            end();
        }
    }

    /** Begins a reply whose length is not known. */
    void begin(String type) throws IOException {
        setHeader("Content-Type", type);
        exchange.sendResponseHeaders(HTTP_OK, CHUNKED);
    }

    void write(byte[] bytes) throws IOException {
        OutputStream out = exchange.getResponseBody();
        for (int from = 0; from < bytes.length; from += PIECE_BYTES) {
            out.write(bytes, from, Math.min(PIECE_BYTES, bytes.length - from));
        }
    }

    void flush() throws IOException {
        exchange.getResponseBody().flush();
    }

    void end() throws IOException {
        exchange.getResponseBody().close();
    }

    private static void requireSmall(long bytes) {
        if (bytes > MAX_BODY_BYTES) {
            throw new Refusal(HTTP_ENTITY_TOO_LARGE, "a body may have at most " + MAX_BODY_BYTES + " bytes");
        }
    }
}
