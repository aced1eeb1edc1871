package org.skua.internal.net.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.Version;

/** The sensors as JSON. Any thread may call it. */
final class StatusJson {
    private StatusJson() {}

    static ObjectNode of(Settings settings, List<Sensor> sensors) {
        ObjectNode status = Json.object().put("name", settings.get(Keys.NAME)).put("version", Version.NUMBER);
        ObjectNode byName = status.putObject("sensors");
        for (Sensor sensor : sensors) {
            byName.set(
                    sensor.name(),
                    of(sensor.read()).put("unit", sensor.unit()).put("description", sensor.description()));
        }
        return status;
    }

    /** One reading. Its value is null if its status is one that has no valid value. */
    static ObjectNode of(Sensor.Reading reading) {
        ObjectNode node = Json.object();
        if (reading.status().hasValue()) {
            node.putPOJO("value", reading.value());
        } else {
            node.putNull("value");
        }
        return node.put("status", reading.status().label());
    }
}
