package org.skua.internal.net.katcp;

import static org.skua.internal.net.katcp.Request.Kind.LOOK;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.net.katcp.Request.Answer;
import org.skua.internal.settings.Wording;
import org.skua.internal.support.InputException;

/** KATCP's requests about sensors. Only the server's thread may call it. */
final class SensorRequests {
    /**
     * The patterns that a client may use: no groups, and at most three stars. That is enough to pick sensors, and too
     * little for backtracking to keep the server busy.
     */
    private static final Pattern PLAIN_REGEX =
            Pattern.compile("[\\w.^$|-]{0,80}+(?:(?<=[\\w.-])\\*[\\w.^$|-]{0,80}+){0,3}");

    private final List<Sensor> sensors;

    SensorRequests(List<Sensor> sensors) {
        this.sensors =
                sensors.stream().sorted(Comparator.comparing(Sensor::name)).toList();
    }

    List<Request> requests() {
        return List.of(
                new Request("sensor-list", "[NAME|/PATTERN/]", 0, 1, LOOK, "Describes sensors.", this::list),
                new Request("sensor-value", "[NAME|/PATTERN/]", 0, 1, LOOK, "Reads sensors.", this::values),
                new Request(
                        "sensor-sampling",
                        "NAME [STRATEGY [PARAMETER]...]",
                        1,
                        Integer.MAX_VALUE,
                        LOOK,
                        "Tells or sets when this client hears of a sensor.",
                        this::sampling),
                new Request("sensor-sampling-clear", "", 0, 0, LOOK, "Ends this client's sampling.", this::clear));
    }

    private Answer list(Client client, List<String> arguments) {
        return Answer.listing(
                chosen(arguments).stream().map(SensorText::description).toList());
    }

    private Answer values(Client client, List<String> arguments) {
        return Answer.listing(chosen(arguments).stream()
                .map(sensor -> SensorText.reading(sensor, sensor.read()))
                .toList());
    }

    /** A new strategy sends its first report before the reply. */
    private Answer sampling(Client client, List<String> arguments) {
        Sensor sensor = named(arguments.get(0));
        if (arguments.size() > 1) {
            Strategy strategy = Strategy.parse(arguments.subList(1, arguments.size()), sensor);
            if (strategy.equals(Strategy.NONE)) {
                client.subscriptions().remove(sensor.name());
            } else {
                Subscription subscription = new Subscription(sensor, strategy, System.nanoTime() / 1e9);
                client.subscriptions().put(sensor.name(), subscription);
                client.connection().send(subscription.report());
            }
        }
        Subscription current = client.subscriptions().get(sensor.name());
        List<String> words = new ArrayList<>(List.of(sensor.name()));
        words.addAll((current == null ? Strategy.NONE : current.strategy()).words());
        return new Answer(List.of(), words);
    }

    private Answer clear(Client client, List<String> arguments) {
        client.subscriptions().clear();
        return Answer.ok();
    }

    private List<Sensor> chosen(List<String> arguments) {
        if (arguments.isEmpty()) {
            return sensors;
        }
        String name = arguments.get(0);
        if (name.length() < 2 || !name.startsWith("/") || !name.endsWith("/")) {
            return List.of(named(name));
        }
        String regex = name.substring(1, name.length() - 1);
        if (!PLAIN_REGEX.matcher(regex).matches()) {
            throw new InputException("a pattern may hold the characters of names, . ^ $ | and up to three *");
        }
        Predicate<String> found = Pattern.compile(regex).asPredicate();
        return sensors.stream().filter(sensor -> found.test(sensor.name())).toList();
    }

    private Sensor named(String name) {
        for (Sensor sensor : sensors) {
            if (sensor.name().equals(name)) {
                return sensor;
            }
        }
        throw new InputException(Wording.unknown(
                "sensor", name, sensors.stream().map(Sensor::name).toList(), "?sensor-list lists them."));
    }
}
