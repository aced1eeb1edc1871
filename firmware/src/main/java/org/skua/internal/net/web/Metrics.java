package org.skua.internal.net.web;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.net.control.Sensor.Reading;
import org.skua.internal.net.control.Sensor.Status;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.Version;

/** The sensors in Prometheus's text format, named by its conventions. Any thread may call it. */
final class Metrics {
    static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private static final Map<String, String> UNIT_WORDS = Map.of("s", "seconds", "B", "bytes", "degC", "celsius");
    private static final Map<Status, Integer> GRAVITY = Map.of(Status.NOMINAL, 0, Status.WARN, 1, Status.ERROR, 2);

    private final StringBuilder text = new StringBuilder();

    private Metrics() {}

    static String of(Settings settings, List<Sensor> sensors) {
        Metrics values = new Metrics();
        values.declare("skua_info", "gauge", "The name of the instrument and the version of its firmware");
        values.sample(
                "skua_info{" + label("name", settings.get(Keys.NAME)) + "," + label("version", Version.NUMBER) + "}",
                1);
        Metrics statuses = new Metrics();
        statuses.declare("skua_sensor_status", "gauge", "The status of each sensor: 0 nominal, 1 warn, 2 error");
        for (Sensor sensor : sensors) {
            Reading reading = sensor.read();
            Integer gravity = GRAVITY.get(reading.status());
            if (gravity != null) {
                values.add(sensor, reading.value());
                statuses.sample("skua_sensor_status{" + label("sensor", sensor.name()) + "}", gravity);
            }
        }
        return values.text.append(statuses.text).toString();
    }

    /** Free text would make a new series of each message, so such a sensor has its status alone. */
    private void add(Sensor sensor, Object value) {
        if (sensor.type() == Sensor.Type.STRING) {
            return;
        }
        boolean counter = sensor.type() == Sensor.Type.COUNTER;
        String name = nameOf(sensor) + (counter ? "_total" : "");
        declare(name, counter ? "counter" : "gauge", sensor.description());
        if (sensor.type() == Sensor.Type.DISCRETE) {
            for (String choice : sensor.choices()) {
                sample(name + "{" + label("state", choice) + "}", choice.equals(value) ? 1 : 0);
            }
        } else if (value instanceof Boolean yes) {
            sample(name, yes ? 1 : 0);
        } else {
            sample(name, value);
        }
    }

    private void declare(String name, String type, String help) {
        text.append("# HELP " + name + " " + escape(help) + "\n# TYPE " + name + " " + type + "\n");
    }

    private void sample(String series, Object value) {
        text.append(series).append(' ').append(value).append('\n');
    }

    private static String nameOf(Sensor sensor) {
        String words = "skua " + sensor.name() + " " + UNIT_WORDS.getOrDefault(sensor.unit(), sensor.unit());
        return words.strip().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
    }

    private static String label(String name, String value) {
        return name + "=\"" + escape(value).replace("\"", "\\\"") + '"';
    }

    private static String escape(String text) {
        return text.replace("\\", "\\\\").replace("\n", "\\n");
    }
}
