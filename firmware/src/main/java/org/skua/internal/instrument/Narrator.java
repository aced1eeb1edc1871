package org.skua.internal.instrument;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.product.Axes;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Setting;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.Quantities;
import org.skua.internal.support.Terminal;
import org.skua.internal.support.Version;
import org.tinylog.Logger;

/**
 * Tells the log what the instrument does. It has a thread to itself, so a log that nobody reads holds nothing up, and
 * it tells many quick changes in one line.
 */
final class Narrator {
    private static final long FIRST_INTERVAL_NANOS = 2_000_000_000;

    /** When the log is not a terminal, the time between status lines grows up to this, so that months of them fit. */
    private static final long LAST_INTERVAL_NANOS = 64_000_000_000L;

    private final Instrument instrument;
    private final Map<String, Sensor> sensors;
    private final boolean watched = Terminal.showsErrors();
    private final Set<String> warningsTold = new HashSet<>();
    private Settings settings;
    private String problems = "";
    private String capturing = "true";
    private long intervalNanos = FIRST_INTERVAL_NANOS;
    private long statusDueNanos = System.nanoTime() + intervalNanos;

    Narrator(Instrument instrument) {
        this.instrument = instrument;
        sensors = instrument.sensors().stream().collect(Collectors.toMap(Sensor::name, sensor -> sensor));
        settings = instrument.settings();
    }

    void introduce() {
        Axes axes = instrument.plan().axes();
        String pace = Double.isNaN(axes.sampleRateHz())
                ? "at an unknown sample rate, so products have no time or frequency"
                : "at %s, a frame each %.4g s"
                        .formatted(Quantities.format(axes.sampleRateHz(), "S/s"), axes.cellSeconds());
        Logger.info(
                "Skua {} takes {} through the {} fabric: {} channels, M = {}, {}",
                Version.NUMBER,
                instrument.frontend().name(),
                settings.text(Keys.FABRIC_KIND),
                axes.channels(),
                axes.accumulationLength(),
                pace);
        Logger.info(
                "SPEAD stream: {}; archive: {}",
                settings.text(Keys.DESTINATION),
                settings.get(Keys.ARCHIVE) ? settings.text(Keys.STORAGE_DIRECTORY) : "off");
    }

    /** Tells what has changed, and the status if it is due. */
    void update() {
        tellSettings();
        tellHealth();
        tellWarnings();
        if (!capturing.equals(value("capturing"))) {
            capturing = value("capturing");
            Logger.info(capturing.equals("true") ? "capture started" : "capture stopped");
        }
        if (System.nanoTime() - statusDueNanos >= 0) {
            Logger.info("{} | {}", value("device-status"), totals());
            statusDueNanos = System.nanoTime() + intervalNanos;
            intervalNanos = watched ? intervalNanos : Math.min(2 * intervalNanos, LAST_INTERVAL_NANOS);
        }
    }

    /** Logs the last line. Call it once the instrument is closed. */
    void conclude() {
        tellWarnings();
        Logger.info("stopped | {}", totals());
    }

    private String totals() {
        return "%s frames, %s lost | events: %s gaussian, %s coherent, %s unresolved | products: %s sent, %s stored"
                .formatted(
                        value("frames-received"),
                        value("frames-lost"),
                        value("events-gaussian"),
                        value("events-coherent"),
                        value("events-unresolved"),
                        value("stream-products-sent"),
                        value("archive-products-stored"));
    }

    private void tellSettings() {
        Settings now = instrument.settings();
        List<Setting<?>> changed = now.differences(settings);
        settings = now;
        if (!changed.isEmpty()) {
            Logger.info(
                    "changed: {}",
                    changed.stream().map(it -> it.key() + " = " + now.text(it)).collect(Collectors.joining("; ")));
        }
    }

    /** Logs each new problem, and the return to health. It says nothing when one problem ends while others remain. */
    private void tellHealth() {
        String now = value("device-problems");
        if (now.isEmpty() && !problems.isEmpty()) {
            Logger.info("device-status is ok again");
        } else if (!Arrays.stream(now.split(", ")).allMatch(problems::contains)) {
            Logger.warn("device-status is {}: see {}", value("device-status"), now);
        }
        problems = now;
    }

    /** The figures in a recording's warnings grow as it is read, so only the first of each kind is told. */
    private void tellWarnings() {
        for (String warning : instrument.frontend().warnings().get()) {
            if (warningsTold.add(warning.replaceAll("[^\\p{L}]", ""))) {
                Logger.warn("{}", warning);
            }
        }
    }

    private String value(String sensor) {
        return Objects.requireNonNull(sensors.get(sensor)).read().value().toString();
    }
}
