package org.skua.internal.net.web;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.net.control.Sensor.Reading;
import org.skua.internal.net.control.Sensor.Status;
import org.skua.internal.net.web.PrometheusText.Label;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.Version;

/** The sensors in Prometheus's text format, named by its conventions. Any thread may call it. */
final class Metrics {
    static final String TYPE = PrometheusText.TYPE;

    private static final Map<String, String> UNIT_WORDS = Map.of("s", "seconds", "B", "bytes", "degC", "celsius");
    private static final Map<Status, Integer> GRAVITY = Map.of(Status.NOMINAL, 0, Status.WARN, 1, Status.ERROR, 2);

    private Metrics() {}

    static String of(Settings settings, List<Sensor> sensors) {
        PrometheusText values = new PrometheusText();
        values.declare("skua_info", "gauge", "The name of the instrument and the version of its firmware");
        values.sample("skua_info", 1, new Label("name", settings.get(Keys.NAME)), new Label("version", Version.NUMBER));
        PrometheusText statuses = new PrometheusText();
        statuses.declare("skua_sensor_status", "gauge", "The status of each sensor: 0 nominal, 1 warn, 2 error");
        for (Sensor sensor : sensors) {
            Reading reading = sensor.read();
            Integer gravity = GRAVITY.get(reading.status());
            if (gravity != null) {
                add(values, sensor, reading.value());
                statuses.sample("skua_sensor_status", gravity, new Label("sensor", sensor.name()));
            }
        }
        return values.text() + statuses.text();
    }

    /** Free text would make a new series of each message, so such a sensor has its status alone. */
    private static void add(PrometheusText page, Sensor sensor, Object value) {
        if (sensor.type() == Sensor.Type.STRING) {
            return;
        }
        boolean counter = sensor.type() == Sensor.Type.COUNTER;
        String name = nameOf(sensor) + (counter ? "_total" : "");
        page.declare(name, counter ? "counter" : "gauge", sensor.description());
        if (sensor.type() == Sensor.Type.DISCRETE) {
            for (String choice : sensor.choices()) {
                page.sample(name, choice.equals(value) ? 1 : 0, new Label("state", choice));
            }
        } else if (value instanceof Boolean yes) {
            page.sample(name, yes ? 1 : 0);
        } else {
            page.sample(name, (Number) value);
        }
    }

    private static String nameOf(Sensor sensor) {
        String words = "skua " + sensor.name() + " " + UNIT_WORDS.getOrDefault(sensor.unit(), sensor.unit());
        return words.strip().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
    }
}
