package org.skua.internal.net.katcp;

import java.util.Optional;
import org.skua.internal.net.control.Sensor;

/** One client's subscription to one sensor. Only the server's thread may call it. */
final class Subscription {
    private final Sensor sensor;
    private final Strategy strategy;
    private Sensor.Reading reported;
    private double reportedSeconds;

    Subscription(Sensor sensor, Strategy strategy, double nowSeconds) {
        this.sensor = sensor;
        this.strategy = strategy;
        reported = sensor.read();
        reportedSeconds = nowSeconds;
    }

    Strategy strategy() {
        return strategy;
    }

    /** The latest report; at first, the reading at the time of subscribing. */
    Message report() {
        return new Message(Message.Type.INFORM, "sensor-status", Message.NO_ID, SensorText.reading(sensor, reported));
    }

    /** A report, if one is due. The time is that of any clock that never steps. */
    Optional<Message> poll(double nowSeconds) {
        double elapsedSeconds = nowSeconds - reportedSeconds;
        if (elapsedSeconds < strategy.minSeconds()) {
            return Optional.empty();
        }
        Sensor.Reading now = sensor.read();
        if (!strategy.isDue(reported, now, elapsedSeconds)) {
            return Optional.empty();
        }
        reported = now;
        // A periodic report is dated when it fell due, so that small delays do not add up to a drift.
        reportedSeconds =
                nowSeconds - (elapsedSeconds >= strategy.maxSeconds() ? elapsedSeconds % strategy.maxSeconds() : 0);
        return Optional.of(report());
    }
}
