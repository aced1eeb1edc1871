package org.skua.internal.net.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skua.internal.net.control.Controls;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.settings.Settings;

/** One stream of server-sent events to one page, on that request's thread. */
final class Viewer {
    /**
     * A stream ends after this long, and the page comes straight back with its bookmark. So a client that has vanished,
     * or never reads, gives up its seat, however much the kernel would buffer for it.
     */
    static final Duration LEASE = Duration.ofSeconds(25);

    /**
     * How often the sensors are sent. The page takes silence for a dead link, so a message goes out even when none has
     * changed.
     */
    private static final long HEALTH_NANOS = 1_000_000_000L;

    private static final String BOOKMARK_QUERY = "after=";

    private final Call call;
    private final Controls instrument;
    private final History history;
    private final String right;
    private final Map<String, Sensor.Reading> sentReadings = new HashMap<>();
    private @Nullable Settings sentSettings;
    private long sentSpectra = -1;
    private History.Cursor cursor;

    Viewer(Call call, Controls instrument, History history, String right) {
        this.call = call;
        this.instrument = instrument;
        this.history = history;
        this.right = right;
        cursor = history.resume(call.query().replace(BOOKMARK_QUERY, ""));
    }

    /** Returns when the lease has run out, or the server closes. */
    void serve() throws IOException {
        call.begin("text/event-stream");
        ObjectNode status = StatusJson.of(instrument.settings(), instrument.sensors());
        call.write(Json.event("status", status.put("history", history.run())));
        long end = System.nanoTime() + LEASE.toNanos();
        try {
            while (!history.isClosed() && System.nanoTime() - end < 0) {
                sendSettings();
                sendHealth();
                sendStripsUntil(System.nanoTime() + HEALTH_NANOS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void sendSettings() throws IOException {
        Settings settings = instrument.settings();
        if (sentSettings == null || !sentSettings.equals(settings)) {
            call.write(Json.event("settings", SettingsJson.of(settings, right)));
            sentSettings = settings;
        }
    }

    private void sendHealth() throws IOException {
        ObjectNode changed = Json.object();
        for (Sensor sensor : instrument.sensors()) {
            Sensor.Reading reading = sensor.read();
            if (!reading.equals(sentReadings.put(sensor.name(), reading))) {
                changed.set(sensor.name(), StatusJson.of(reading));
            }
        }
        call.write(Json.event("health", changed));
    }

    private void sendStripsUntil(long deadlineNanos) throws IOException, InterruptedException {
        while (!history.isClosed() && System.nanoTime() - deadlineNanos < 0) {
            sendSpectra();
            call.flush();
            Optional<History.Entry> strip = history.next(cursor, deadlineNanos - System.nanoTime());
            if (strip.isPresent()) {
                cursor = cursor.including(strip.get());
                call.write(("id: " + history.bookmarkOf(cursor) + "\n").getBytes(UTF_8));
                call.write(strip.get().event());
            }
        }
    }

    private void sendSpectra() throws IOException {
        Optional<History.Entry> spectra = history.spectra().filter(latest -> latest.id() > sentSpectra);
        if (spectra.isPresent()) {
            call.write(spectra.get().event());
            sentSpectra = spectra.get().id();
        }
    }
}
