package org.skua.internal.instrument;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.net.control.Sensor.Reading;
import org.skua.internal.net.control.Sensor.Status;

/** The one word for the state of the instrument, which is that of its worst sensor. Any thread may call it. */
final class Health {
    /** A fault counter warns for this long after it last rose. */
    private static final long WARNING_NANOS = 10_000_000_000L;

    private final List<Sensor> sensors;

    Health(List<Sensor> sensors) {
        this.sensors = List.copyOf(sensors);
    }

    /** A counter that warns while it rises, and heals once it has stood still. It must be read every few seconds. */
    static Sensor faultCounter(String name, String description, LongSupplier count) {
        return Sensor.of(name, Sensor.Type.COUNTER, "", description, new RecentRise(count, System::nanoTime));
    }

    List<Sensor> summary() {
        return List.of(
                Sensor.discrete(
                        "device-status",
                        "The state of the worst sensor",
                        List.of("ok", "degraded", "fail"),
                        this::status),
                Sensor.of(
                        "device-problems",
                        Sensor.Type.STRING,
                        "",
                        "The sensors that keep device-status from being ok",
                        () -> Reading.nominal(problems())));
    }

    Reading status() {
        List<Status> all =
                sensors.stream().map(sensor -> sensor.read().status()).toList();
        if (all.contains(Status.ERROR)) {
            return new Reading(Status.ERROR, "fail");
        }
        return all.contains(Status.WARN) ? new Reading(Status.WARN, "degraded") : Reading.nominal("ok");
    }

    boolean isOk() {
        return status().status() == Status.NOMINAL;
    }

    /** The names of the sensors that warn or are in error, with commas between them. */
    String problems() {
        return sensors.stream()
                .filter(sensor -> List.of(Status.WARN, Status.ERROR)
                        .contains(sensor.read().status()))
                .map(Sensor::name)
                .collect(Collectors.joining(", "));
    }

    /** Remembers when a count was last seen to rise. */
    static final class RecentRise implements Supplier<Reading> {
        private final LongSupplier count;
        private final LongSupplier nanos;
        private long seen;
        private long roseNanos;

        RecentRise(LongSupplier count, LongSupplier nanos) {
            this.count = count;
            this.nanos = nanos;
        }

        @Override
        public synchronized Reading get() {
            long now = count.getAsLong();
            if (now > seen) {
                seen = now;
                roseNanos = nanos.getAsLong();
            }
            return Reading.warnIf(seen > 0 && nanos.getAsLong() - roseNanos < WARNING_NANOS, seen);
        }
    }
}
