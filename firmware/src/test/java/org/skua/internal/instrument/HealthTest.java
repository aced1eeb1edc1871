package org.skua.internal.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.net.control.Sensor.Reading;
import org.skua.internal.net.control.Sensor.Status;

class HealthTest {
    private long faults;
    private long nanos;
    private Status heat = Status.INACTIVE;
    private final Health health = new Health(List.of(
            Sensor.of("faults", Sensor.Type.COUNTER, "", "", new Health.RecentRise(() -> faults, () -> nanos)),
            Sensor.of("heat", Sensor.Type.FLOAT, "", "", () -> new Reading(heat, 0.0))));

    @Test
    void aFaultDegradesForTenSecondsAndHeals() {
        assertThat(health.status()).isEqualTo(Reading.nominal("ok"));
        faults++;
        assertThat(health.status()).isEqualTo(new Reading(Status.WARN, "degraded"));
        nanos += 9_000_000_000L;
        assertThat(health.problems()).isEqualTo("faults");
        nanos += 2_000_000_000L;
        assertThat(health.status()).isEqualTo(Reading.nominal("ok"));
    }

    @Test
    void theWorstSensorDecides() {
        faults++;
        heat = Status.ERROR;
        assertThat(health.status()).isEqualTo(new Reading(Status.ERROR, "fail"));
        assertThat(health.problems()).isEqualTo("faults, heat");
    }
}
