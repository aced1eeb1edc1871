package org.skua.internal.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.skua.internal.scene.Emitter.Keying;
import org.skua.internal.scene.Emitter.Repetition;

/** Reads the {@code [[carrier]]} and {@code [[burst]]} tables of a scene file. */
final class EmitterTables {
    private static final List<String> CARRIER_KEYS = Stream.of(
                    List.of("name", "snr", "start", "key_on", "key_period"), PlaceKeys.KEYS, ModulationKeys.KEYS)
            .flatMap(List::stream)
            .toList();
    private static final List<String> BURST_KEYS = Stream.concat(
                    CARRIER_KEYS.stream(),
                    Stream.of("class", "duration", "shape", "every", "count", "jitter", "wander"))
            .toList();

    /** Flashes that are longer or closer than this are a burst of noise, and the truth would be wrong to call them sparks. */
    private static final int LONGEST_SPARK_SPECTRA = 2;

    private static final int SHORTEST_SPARK_PERIOD_SPECTRA = 8;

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
            Modulation modulation = ModulationKeys.ofCarrier(table, grid);
            emitters.add(new EmitterTables(table, grid).emitter("carrier " + ++number, modulation, Emitter.FOREVER));
        }
        number = 0;
        for (Table table : top.tables("burst", BURST_KEYS)) {
            Modulation modulation = ModulationKeys.ofBurst(table, grid);
            long duration = table.get("duration", text -> Values.length(text, grid));
            emitters.add(new EmitterTables(table, grid).emitter("burst " + ++number, modulation, duration));
        }
        return emitters;
    }

    private Emitter emitter(String defaultName, Modulation modulation, long duration) {
        Repetition repetition = repetition(duration);
        PlaceKeys place = new PlaceKeys(table, grid, modulation.bandwidthChannels(), repetition.wanderChannels());
        return new Emitter(
                table.get("name", text -> text, defaultName),
                modulation,
                place.channel(),
                place.sweep(duration),
                table.get("snr", Values.number(0, 1e12)),
                time("start"),
                duration,
                table.get("shape", Values.oneOf(List.of(Shape.values()), Shape::label), Shape.FLAT),
                keying(modulation.waveform(), duration),
                repetition);
    }

    private Keying keying(Waveform waveform, long duration) {
        if (!table.has("key_on") && !table.has("key_period")) {
            if (waveform.isPulsed()) {
                throw table.error("the waveform \"" + waveform.label() + "\" comes in pulses. Give their length as"
                        + " 'key_on', and the time from one to the next as 'key_period'.");
            }
            return Keying.NONE;
        }
        Keying keying = new Keying(length("key_on"), length("key_period"));
        if (keying.on() > keying.period()) {
            throw table.error("'key_on' is longer than 'key_period'. Shorten it.");
        }
        if (waveform == Waveform.SPARKS) {
            requireSparks(keying, duration);
        }
        return keying;
    }

    private void requireSparks(Keying keying, long duration) {
        if (keying.on() > (long) LONGEST_SPARK_SPECTRA * grid.fftSize()
                || keying.period() < (long) SHORTEST_SPARK_PERIOD_SPECTRA * grid.fftSize()) {
            throw table.error("sparks need a 'key_on' of at most " + LONGEST_SPARK_SPECTRA + " spectra and a"
                    + " 'key_period' of at least " + SHORTEST_SPARK_PERIOD_SPECTRA + ". Change them, or make the"
                    + " waveform \"noise\".");
        }
        if (keying.period() > duration) {
            throw table.error("it could end before its first spark. Make 'duration' at least 'key_period'.");
        }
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
