package org.skua.internal.net.katcp;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.skua.internal.net.control.Sensor;

/** Sensors in the words of KATCP. Any thread may call it. */
final class SensorText {
    private SensorText() {}

    /** The arguments of {@code #sensor-list}. */
    static List<String> description(Sensor sensor) {
        // katcp-python rejects the whole list of sensors if a timestamp has a unit. Its type implies seconds anyway.
        String unit = sensor.type() == Sensor.Type.TIMESTAMP ? "" : sensor.unit();
        List<String> words = new ArrayList<>(List.of(sensor.name(), sensor.description(), unit, type(sensor)));
        words.addAll(sensor.choices());
        return words;
    }

    /** The arguments of {@code #sensor-value} and {@code #sensor-status}. */
    static List<String> reading(Sensor sensor, Sensor.Reading reading) {
        return List.of(now(), "1", sensor.name(), reading.status().label(), value(reading.value()));
    }

    static boolean isNumeric(Sensor sensor) {
        return List.of("integer", "float", "timestamp").contains(type(sensor));
    }

    /** Unix seconds, which KATCP wants with no exponent. */
    static String now() {
        return BigDecimal.valueOf(System.currentTimeMillis(), 3).toPlainString();
    }

    private static String type(Sensor sensor) {
        return switch (sensor.type()) {
            case COUNTER, INTEGER -> "integer";
            case FLOAT -> "float";
            case BOOLEAN -> "boolean";
            case DISCRETE -> "discrete";
            case TIMESTAMP -> "timestamp";
            case STRING -> "string";
        };
    }

    private static String value(Object value) {
        if (value instanceof Boolean on) {
            return on ? "1" : "0";
        }
        return value instanceof Double real ? BigDecimal.valueOf(real).toPlainString() : value.toString();
    }
}
