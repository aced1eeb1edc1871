package org.skua.internal.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.skua.detect.EventClass;
import org.skua.internal.scene.Emitter.Keying;
import org.skua.internal.scene.Emitter.Repetition;
import org.skua.internal.support.InputException;

/** Reads the {@code [[carrier]]} and {@code [[burst]]} tables of a scene file. */
final class EmitterTables {
    private static final List<String> CARRIER_KEYS =
            List.of("name", "channel", "frequency", "snr", "start", "key_on", "key_period");
    private static final List<String> BURST_KEYS = Stream.concat(
                    CARRIER_KEYS.stream(),
                    Stream.of("class", "bandwidth", "duration", "shape", "every", "count", "jitter", "wander"))
            .toList();

    /** Wide enough that successive spectra of its middle channel are independent, as the paper assumes. */
    private static final double DEFAULT_BANDWIDTH_CHANNELS = 3;

    private static final double MIN_BANDWIDTH_CHANNELS = 1e-3;

    private final Table table;
    private final Grid grid;

    private EmitterTables(Table table, Grid grid) {
        this.table = table;
        this.grid = grid;
    }

    static List<Emitter> read(Table top, Grid grid) {
        List<Emitter> emitters = new ArrayList<>();
        int number = 0;
        for (Table table : top.tables("carrier", CARRIER_KEYS)) {
            emitters.add(new EmitterTables(table, grid)
                    .emitter("carrier " + ++number, EventClass.COHERENT, Emitter.FOREVER));
        }
        number = 0;
        for (Table table : top.tables("burst", BURST_KEYS)) {
            EventClass eventClass = table.get(
                    "class", Values.oneOf(List.of(EventClass.GAUSSIAN, EventClass.COHERENT), EventClass::label));
            long duration = table.get("duration", text -> Values.length(text, grid));
            emitters.add(new EmitterTables(table, grid).emitter("burst " + ++number, eventClass, duration));
        }
        return emitters;
    }

    private Emitter emitter(String defaultName, EventClass eventClass, long duration) {
        double bandwidth = bandwidth(eventClass);
        Repetition repetition = repetition(duration);
        return new Emitter(
                table.get("name", text -> text, defaultName),
                eventClass,
                bandwidth >= grid.channels()
                        ? middle(repetition)
                        : channel(bandwidth / 2 + repetition.wanderChannels()),
                bandwidth,
                table.get("snr", Values.number(0, 1e12)),
                time("start"),
                duration,
                table.get("shape", Values.oneOf(List.of(Shape.values()), Shape::label), Shape.FLAT),
                keying(),
                repetition);
    }

    private double bandwidth(EventClass eventClass) {
        if (eventClass == EventClass.GAUSSIAN) {
            return table.get("bandwidth", this::noiseBandwidth, DEFAULT_BANDWIDTH_CHANNELS);
        }
        if (table.has("bandwidth")) {
            throw table.error("a coherent burst is one tone. Remove 'bandwidth', or make its class \"gaussian\".");
        }
        return 0;
    }

    private double noiseBandwidth(String text) {
        double channels = text.equalsIgnoreCase("all") ? grid.channels() : Values.width(text, grid);
        if (channels < MIN_BANDWIDTH_CHANNELS || channels > grid.channels()) {
            throw new InputException("give from " + MIN_BANDWIDTH_CHANNELS + " to " + grid.channels() + " channels of "
                    + Values.plain(grid.channelWidthHz()) + " Hz, or \"all\".");
        }
        return channels;
    }

    private double middle(Repetition repetition) {
        if (table.has("channel") || table.has("frequency") || repetition.wanderChannels() > 0) {
            throw table.error("it fills the whole band. Remove 'channel', 'frequency' and 'wander', or narrow it.");
        }
        return grid.channels() / 2.0;
    }

    /** The centre, which must lie so far inside the band that nothing aliases. */
    private double channel(double marginChannels) {
        if (table.has("channel") == table.has("frequency")) {
            throw table.error("say where it is with one of 'channel' and 'frequency'.");
        }
        double channel = table.has("channel")
                ? table.get("channel", Values.number(0, grid.channels() - 1))
                : grid.channelAt(table.get("frequency", Values::hertz));
        // The DC channel of real samples follows another law, so no SNR could be promised there.
        double lowest = Math.max(marginChannels, grid.complex() ? 0 : 1);
        double highest = grid.channels() - Math.max(marginChannels, 1);
        if (lowest > highest) {
            throw table.error("its bandwidth and wander together exceed the band. Reduce one.");
        }
        if (channel < lowest || channel > highest) {
            throw table.error(String.format(
                    Locale.ROOT,
                    "it does not fit in the band. Centre it between channels %s and %s (%.9g to %.9g Hz).",
                    Values.plain(lowest),
                    Values.plain(highest),
                    grid.frequencyHz(lowest),
                    grid.frequencyHz(highest)));
        }
        return channel;
    }

    private Keying keying() {
        if (!table.has("key_on") && !table.has("key_period")) {
            return Keying.NONE;
        }
        Keying keying = new Keying(length("key_on"), length("key_period"));
        if (keying.on() > keying.period()) {
            throw table.error("'key_on' is longer than 'key_period'. Shorten it.");
        }
        return keying;
    }

    private Repetition repetition(long duration) {
        long jitter = time("jitter");
        double wander = table.get("wander", text -> Values.width(text, grid), 0.0);
        int wanderChannels = (int) Math.min(wander, grid.channels());
        if (!table.has("every") && !table.has("count")) {
            return new Repetition(1, 0, jitter, wanderChannels);
        }
        long every = length("every");
        if (duration + jitter > every) {
            throw table.error("it would overlap itself. Make 'every' at least its duration plus its jitter.");
        }
        long count = table.get("count", Values.whole(1, Long.MAX_VALUE), Long.MAX_VALUE);
        return new Repetition(count, every, jitter, wanderChannels);
    }

    private long time(String key) {
        return table.get(key, text -> Values.time(text, grid), 0L);
    }

    private long length(String key) {
        return table.get(key, text -> Values.length(text, grid));
    }
}
