package org.skua.internal.scene;

import java.util.List;
import java.util.Locale;

/** Reads where in the band a carrier or a burst starts, and where it sweeps to. */
final class PlaceKeys {
    static final List<String> KEYS =
            List.of("channel", "frequency", "to_channel", "to_frequency", "sweep", "sweep_time");

    private final Table table;
    private final Grid grid;

    /** How far inside the band a centre must lie for nothing to alias. */
    private final double marginChannels;

    private final double channel;

    PlaceKeys(Table table, Grid grid, double bandwidthChannels, int wanderChannels) {
        this.table = table;
        this.grid = grid;
        marginChannels = bandwidthChannels / 2 + wanderChannels;
        if (bandwidthChannels < grid.channels()) {
            channel = centre("", "it");
        } else if (wanderChannels > 0 || KEYS.stream().anyMatch(table::has)) {
            throw table.error(
                    "it fills the whole band. Remove 'channel', 'frequency', 'wander' and any sweep, or narrow it.");
        } else {
            channel = grid.channels() / 2.0;
        }
    }

    /** The centre at the onset. */
    double channel() {
        return channel;
    }

    /** Reads the sweep. The duration is {@link Emitter#FOREVER} for a carrier. */
    Sweep sweep(long duration) {
        if (!table.has("to_channel") && !table.has("to_frequency")) {
            if (table.has("sweep") || table.has("sweep_time")) {
                throw table.error("say where its sweep ends with one of 'to_channel' and 'to_frequency'.");
            }
            return Sweep.NONE;
        }
        double end = centre("to_", "the end of its sweep");
        Sweep.Law law =
                table.get("sweep", Values.oneOf(List.of(Sweep.Law.values()), Sweep.Law::label), Sweep.Law.LINEAR);
        long samples = table.has("sweep_time") || duration == Emitter.FOREVER
                ? table.get("sweep_time", text -> Values.length(text, grid))
                : duration;
        double fromHz = grid.frequencyHz(channel);
        double toHz = grid.frequencyHz(end);
        if (fromHz == toHz) {
            return Sweep.NONE;
        }
        if (law != Sweep.Law.LINEAR && !(fromHz > 0 && toHz > 0)) {
            throw table.error("a \"" + law.label() + "\" sweep follows the sky frequency, which must be above 0 at both"
                    + " ends. Set 'center_frequency', or make the sweep \"linear\".");
        }
        return new Sweep(law, end - channel, toHz / fromHz, samples);
    }

    private double centre(String prefix, String subject) {
        String channelKey = prefix + "channel";
        String frequencyKey = prefix + "frequency";
        if (table.has(channelKey) == table.has(frequencyKey)) {
            throw table.error(
                    "say where " + subject + " is with one of '" + channelKey + "' and '" + frequencyKey + "'.");
        }
        double centre = table.has(channelKey)
                ? table.get(channelKey, Values.number(0, grid.channels() - 1))
                : grid.channelAt(table.get(frequencyKey, Values::hertz));
        // The DC channel of real samples has other statistics than the rest, so no SNR could be promised there.
        double lowest = Math.max(marginChannels, grid.complex() ? 0 : 1);
        double highest = grid.channels() - Math.max(marginChannels, 1);
        if (lowest > highest) {
            throw table.error("its bandwidth and wander together exceed the band. Reduce one.");
        }
        if (centre < lowest || centre > highest) {
            throw table.error(String.format(
                    Locale.ROOT,
                    "%s does not fit in the band. Centre it between channels %s and %s (%.9g to %.9g Hz).",
                    subject,
                    Values.plain(lowest),
                    Values.plain(highest),
                    grid.frequencyHz(lowest),
                    grid.frequencyHz(highest)));
        }
        return centre;
    }
}
