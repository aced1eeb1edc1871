package org.skua.internal.net.katcp;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.settings.Wording;
import org.skua.internal.support.InputException;

/**
 * When a sensor is reported. Every strategy of KATCP is a case of one rule: report a change of more than a threshold,
 * but no sooner than a least time after the last report; and report in any case after a longest time. Immutable.
 *
 * @param words the strategy as the client wrote it
 */
record Strategy(List<String> words, double threshold, double minSeconds, double maxSeconds) {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    static final Strategy NONE = new Strategy(List.of("none"), 0, NEVER, NEVER);

    /** The least time between reports under {@code auto}, since some counters change with every frame. */
    private static final double AUTO_MIN_SECONDS = 0.25;

    private static final Map<String, List<String>> PARAMETERS = Map.of(
            "none", List.of(),
            "auto", List.of(),
            "event", List.of(),
            "period", List.of("SECONDS"),
            "differential", List.of("DIFFERENCE"),
            "event-rate", List.of("MIN", "MAX"),
            "differential-rate", List.of("DIFFERENCE", "MIN", "MAX"));

    /** Reads a name and its parameters, or throws {@link InputException}. */
    static Strategy parse(List<String> words, Sensor sensor) {
        String name = words.get(0);
        List<String> parameters = PARAMETERS.get(name);
        if (parameters == null) {
            throw new InputException("there is no strategy " + Wording.quote(name) + ". Choose one of "
                    + String.join(", ", PARAMETERS.keySet().stream().sorted().toList()) + ".");
        }
        if (words.size() != 1 + parameters.size()) {
            throw new InputException(
                    name + " takes " + (parameters.isEmpty() ? "nothing" : String.join(" ", parameters)));
        }
        if (name.startsWith("differential") && !SensorText.isNumeric(sensor)) {
            throw new InputException(name + " needs a sensor of numbers. Use event for " + sensor.name() + ".");
        }
        double[] p = words.stream().skip(1).mapToDouble(Strategy::parameter).toArray();
        Strategy strategy = switch (name) {
            case "auto" -> new Strategy(words, 0, AUTO_MIN_SECONDS, NEVER);
            case "event" -> new Strategy(words, 0, 0, NEVER);
            case "period" -> new Strategy(words, 0, p[0], p[0]);
            case "differential" -> new Strategy(words, p[0], 0, NEVER);
            case "event-rate" -> new Strategy(words, 0, p[0], p[1]);
            case "differential-rate" -> new Strategy(words, p[0], p[1], p[2]);
            default -> NONE;
        };
        if (strategy.maxSeconds <= 0 || strategy.maxSeconds < strategy.minSeconds) {
            throw new InputException("the longest time between reports must be above 0, and no less than the least");
        }
        return strategy;
    }

    /** Whether a reading is to be reported, so long after the last one that was. */
    boolean isDue(Sensor.Reading last, Sensor.Reading now, double elapsedSeconds) {
        return elapsedSeconds >= maxSeconds || (elapsedSeconds >= minSeconds && differs(last, now));
    }

    private boolean differs(Sensor.Reading last, Sensor.Reading now) {
        if (last.status() == now.status() && last.value() instanceof Number a && now.value() instanceof Number b) {
            return Math.abs(a.doubleValue() - b.doubleValue()) > threshold;
        }
        return !last.equals(now);
    }

    private static double parameter(String text) {
        try {
            double value = text.length() <= 64 ? new BigDecimal(text).doubleValue() : -1;
            if (value >= 0) {
                return value;
            }
        } catch (NumberFormatException notANumber) {
            // Refused below, as a negative number is.
        }
        throw new InputException("a strategy's parameter must be a number from 0 up, not " + Wording.quote(text));
    }
}
