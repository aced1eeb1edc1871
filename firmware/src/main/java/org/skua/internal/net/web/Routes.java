package org.skua.internal.net.web;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_NOT_MODIFIED;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skua.internal.net.control.Controls;
import org.skua.internal.product.Cutout;
import org.skua.internal.product.CutoutCodec;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;

/** Serves each path of the web interface. Later releases must keep every path working. Any thread may call it. */
final class Routes implements HttpHandler {
    private interface Handler {
        void serve(Call call) throws IOException;
    }

    private interface Order {
        void carryOut() throws IOException;
    }

    private static final Pattern EVENT_ID = Pattern.compile("id=(\\d{1,18})");

    private final Controls instrument;
    private final Gate gate;
    private final History history;
    private final Audience audience;
    private final AtomicLong refused;
    private final Assets assets = new Assets();

    /**
     * By path, then by method. Whatever changes the instrument is a POST, and only a POST needs the client to be
     * trusted or to give the token.
     */
    private final Map<String, Map<String, Handler>> table = Map.of(
            "/metrics", readable(this::metrics),
            "/api/status", readable(this::status),
            "/api/live", Map.of("GET", this::live),
            "/api/cutout", readable(this::cutout),
            "/api/settings", Map.of("GET", this::settings, "HEAD", this::settings, "POST", this::change),
            "/api/settings/save", Map.of("POST", this::save),
            "/api/capture", Map.of("POST", this::capture));

    Routes(Controls instrument, Gate gate, History history, Audience audience, AtomicLong refused) {
        this.instrument = instrument;
        this.gate = gate;
        this.history = history;
        this.audience = audience;
        this.refused = refused;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        Call call = new Call(exchange);
        try {
            gate.requireOwnSite(call);
            Handler handler = find(call);
            if (call.method().equals("POST")) {
                gate.requireRight(call);
            }
            handler.serve(call);
        } catch (Refusal refusal) {
            refuse(call, refusal.status(), refusal);
        } catch (InputException refusal) {
            refuse(call, HTTP_BAD_REQUEST, refusal);
        } catch (RuntimeException fault) {
            Logger.error("a web request failed: {}", gate.redact(fault.toString()));
            refuse(call, HTTP_INTERNAL_ERROR, fault);
        }
    }

    private Handler find(Call call) {
        Map<String, Handler> methods = Optional.ofNullable(table.get(call.path()))
                .or(() -> assets.find(call.path()).map(file -> readable(each -> send(each, file))))
                .orElseThrow(
                        () -> new Refusal(HTTP_NOT_FOUND, "there is no such path. Try /, /api/status or /metrics."));
        Handler handler = methods.get(call.method());
        if (handler == null) {
            String allowed = String.join(", ", new TreeSet<>(methods.keySet()));
            call.setHeader("Allow", allowed);
            throw new Refusal(HTTP_BAD_METHOD, "this path takes " + allowed);
        }
        return handler;
    }

    private void metrics(Call call) throws IOException {
        String text = Metrics.of(instrument.settings(), instrument.sensors());
        call.reply(HTTP_OK, Metrics.TYPE, text.getBytes(UTF_8));
    }

    private void status(Call call) throws IOException {
        call.reply(HTTP_OK, StatusJson.of(instrument.settings(), instrument.sensors()));
    }

    private void live(Call call) throws IOException {
        audience.enter();
        try {
            new Viewer(call, instrument, history, gate.rightOf(call)).serve();
        } finally {
            audience.leave();
        }
        // The stream ends only after the seat is given up, so that a viewer who reconnects at once finds it free.
        call.end();
    }

    private void cutout(Call call) throws IOException {
        Matcher query = EVENT_ID.matcher(call.query());
        if (!query.matches()) {
            throw new Refusal(HTTP_BAD_REQUEST, "name one event by its number, as in /api/cutout?id=12");
        }
        Cutout cutout = history.cutouts()
                .find(Long.parseLong(query.group(1)))
                .orElseThrow(() -> new Refusal(
                        HTTP_NOT_FOUND, "this event has no recent cut-out. 'skua export' gives those of the archive."));
        call.reply(HTTP_OK, Json.of(CutoutCodec.describe(cutout)));
    }

    private void settings(Call call) throws IOException {
        call.reply(HTTP_OK, SettingsJson.of(instrument.settings(), gate.rightOf(call)));
    }

    private void change(Call call) throws IOException {
        Map<String, String> changes = SettingsJson.changes(call.body());
        order(() -> instrument.change(changes));
        settings(call);
    }

    private void save(Call call) throws IOException {
        order(instrument::save);
        call.reply(HTTP_OK, Json.object().put("saved", true));
    }

    private void capture(Call call) throws IOException {
        JsonNode on = call.body().path("capturing");
        if (!on.isBoolean()) {
            throw new Refusal(HTTP_BAD_REQUEST, "the body must be {\"capturing\": true} or {\"capturing\": false}");
        }
        order(() -> instrument.capture(on.booleanValue()));
        call.reply(HTTP_OK, Json.object().put("capturing", on.booleanValue()));
    }

    private void refuse(Call call, int status, RuntimeException reason) throws IOException {
        refused.incrementAndGet();
        call.reply(status, Json.object().put("error", gate.redact(String.valueOf(reason.getMessage()))));
    }

    private static void send(Call call, Assets.File file) throws IOException {
        call.setHeader("Cache-Control", "no-cache");
        call.setHeader("ETag", file.tag());
        boolean known = call.header("If-None-Match").contains(file.tag());
        call.reply(known ? HTTP_NOT_MODIFIED : HTTP_OK, file.type(), file.content());
    }

    /**
     * Carries out an order to the instrument. An {@link IOException} from it becomes a refusal, which the client is
     * sent; left as it is, it would be taken for a broken connection.
     */
    private static void order(Order order) {
        try {
            order.carryOut();
        } catch (IOException failure) {
            throw new Refusal(HTTP_UNAVAILABLE, String.valueOf(failure.getMessage()));
        }
    }

    private static Map<String, Handler> readable(Handler handler) {
        return Map.of("GET", handler, "HEAD", handler);
    }
}
