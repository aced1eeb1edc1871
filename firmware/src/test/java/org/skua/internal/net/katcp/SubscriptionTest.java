package org.skua.internal.net.katcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.net.control.Sensor.Reading;
import org.skua.internal.support.InputException;

class SubscriptionTest {
    /** The sensor's value at each second from 0. */
    private static final long[] VALUES = {0, 0, 1, 2, 3, 3, 3, 3, 3, 3, 9, 9};

    private Reading reading = Reading.nominal(0L);
    private final Sensor sensor = Sensor.of("level", Sensor.Type.INTEGER, "", "", () -> reading);

    @ParameterizedTest
    @CsvSource({
        "none,                    ''",
        "auto,                    2 3 4 10",
        "event,                   2 3 4 10",
        "period 3,                3 6 9",
        "period 2.5,              3 5 8 10",
        "differential 2,          4 10",
        "event-rate 2 4,          2 4 8 10",
        "differential-rate 1 2 5, 3 8 10"
    })
    void reportsAtTheSecondsThatItsStrategyAsks(String strategy, String expected) {
        Subscription subscription = new Subscription(sensor, parse(strategy, sensor), 0);
        StringJoiner reported = new StringJoiner(" ");
        for (int second = 1; second < VALUES.length; second++) {
            reading = Reading.nominal(VALUES[second]);
            if (subscription.poll(second).isPresent()) {
                reported.add(String.valueOf(second));
            }
        }
        assertThat(reported).hasToString(expected);
    }

    @Test
    void aChangeOfStatusIsAChange() {
        Subscription subscription = new Subscription(sensor, parse("differential 100", sensor), 0);
        reading = Reading.warnIf(true, 0L);
        assertThat(subscription.poll(1).orElseThrow().arguments()).endsWith("1", "level", "warn", "0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sometimes", "period", "period 0", "period -1", "period nan", "event 1", "event-rate 2 1"})
    void refusesAStrategyThatMakesNoSense(String strategy) {
        assertThatThrownBy(() -> parse(strategy, sensor)).isInstanceOf(InputException.class);
    }

    @Test
    void onlyNumbersHaveDifferences() {
        Sensor state = Sensor.discrete("state", "", List.of("ok"), () -> Reading.nominal("ok"));
        assertThatThrownBy(() -> parse("differential 1", state)).hasMessageContaining("a sensor of numbers");
    }

    private static Strategy parse(String strategy, Sensor sensor) {
        return Strategy.parse(List.of(strategy.split(" ", -1)), sensor);
    }
}
