package org.skua.internal.scene;

import java.util.List;
import org.skua.detect.EventClass;
import org.skua.internal.support.InputException;

/** Reads what a carrier or a burst sends. */
final class ModulationKeys {
    static final List<String> KEYS = List.of("waveform", "bandwidth", "modulation_rate", "levels");

    /** Wide enough that successive spectra of its middle channel are independent, as the paper assumes. */
    private static final double DEFAULT_NOISE_CHANNELS = 3;

    private static final double MIN_BANDWIDTH_CHANNELS = 1e-3;
    private static final double MIN_RATE_OVER_BANDWIDTH = 1e-9;

    private final Table table;
    private final Grid grid;
    private final Waveform waveform;

    private ModulationKeys(Table table, Grid grid, Waveform waveform) {
        this.table = table;
        this.grid = grid;
        this.waveform = waveform;
    }

    static Modulation ofCarrier(Table table, Grid grid) {
        return new ModulationKeys(table, grid, waveform(table, Waveform.TONE)).modulation();
    }

    /** A burst names its class, its waveform or both. */
    static Modulation ofBurst(Table table, Grid grid) {
        if (table.has("waveform") && !table.has("class")) {
            return ofCarrier(table, grid);
        }
        EventClass eventClass =
                table.get("class", Values.oneOf(List.of(EventClass.GAUSSIAN, EventClass.COHERENT), EventClass::label));
        Waveform waveform = waveform(table, eventClass == EventClass.GAUSSIAN ? Waveform.NOISE : Waveform.TONE);
        if (waveform.eventClass() != eventClass) {
            throw table.error("the waveform \"" + waveform.label() + "\" is "
                    + waveform.eventClass().label() + ". Remove 'class', or choose another waveform.");
        }
        return new ModulationKeys(table, grid, waveform).modulation();
    }

    private static Waveform waveform(Table table, Waveform otherwise) {
        return table.get("waveform", Values.oneOf(List.of(Waveform.values()), Waveform::label), otherwise);
    }

    private Modulation modulation() {
        double bandwidth = bandwidth();
        return new Modulation(waveform, bandwidth, rate(bandwidth), levels());
    }

    private double bandwidth() {
        if (waveform == Waveform.TONE) {
            if (table.has("bandwidth")) {
                throw table.error(
                        "it is one tone. Remove 'bandwidth', or give it a waveform such as \"noise\" or \"fm\".");
            }
            return 0;
        }
        if (!table.has("bandwidth") && waveform.isNoiseWhileOn()) {
            return waveform == Waveform.NOISE ? DEFAULT_NOISE_CHANNELS : grid.channels();
        }
        return table.get("bandwidth", this::width);
    }

    private double width(String text) {
        double channels = text.equalsIgnoreCase("all") ? grid.channels() : Values.width(text, grid);
        if (channels >= grid.channels() && !waveform.isNoiseWhileOn()) {
            throw new InputException("only noise and sparks can fill the band. Give less than " + grid.channels()
                    + " channels of " + Values.plain(grid.channelWidthHz()) + " Hz.");
        }
        if (channels < MIN_BANDWIDTH_CHANNELS || channels > grid.channels()) {
            throw new InputException("give from " + MIN_BANDWIDTH_CHANNELS + " to " + grid.channels() + " channels of "
                    + Values.plain(grid.channelWidthHz()) + " Hz"
                    + (waveform.isNoiseWhileOn() ? ", or \"all\"." : "."));
        }
        return channels;
    }

    /** The defaults are those of broadcast FM, of FSK with an index of 1.5, and of the shortest LoRa symbol. */
    private double rate(double bandwidth) {
        return switch (waveform) {
            case FM -> givenRate(bandwidth, 1 / 12.0, 1 / 2.0);
            case FSK -> givenRate(bandwidth, 0.4, 1);
            case CHIRP -> givenRate(bandwidth, 1 / 128.0, 1 / 2.0);
            case GMSK -> fixedRate(bandwidth);
            case PSK -> fixedRate(bandwidth / (1 + Modulation.ROLL_OFF));
            case TONE, NOISE, RADAR, SPARKS -> fixedRate(0);
        };
    }

    /** The default and the limit are shares of the bandwidth. At the limit no room is left to modulate in. */
    private double givenRate(double bandwidth, double usual, double limit) {
        return table.get(
                "modulation_rate",
                text -> {
                    double rate = Values.hertz(text) / grid.channelWidthHz();
                    if (!(rate >= MIN_RATE_OVER_BANDWIDTH * bandwidth && rate < limit * bandwidth)) {
                        throw new InputException("give a rate above 0 and below "
                                + Values.rounded(limit * bandwidth * grid.channelWidthHz())
                                + " Hz, or widen the bandwidth.");
                    }
                    return rate;
                },
                usual * bandwidth);
    }

    private double fixedRate(double rate) {
        if (table.has("modulation_rate")) {
            throw table.error("only fm, fsk and chirp take a 'modulation_rate'. Remove it"
                    + (rate > 0 ? "; the bandwidth sets the symbol rate of " + waveform.label() + "." : "."));
        }
        return rate;
    }

    private int levels() {
        if (table.has("levels") && waveform != Waveform.FSK && waveform != Waveform.PSK) {
            throw table.error("only fsk and psk have 'levels'. Remove it.");
        }
        return table.get("levels", Values.oneOf(List.of(2, 4, 8), String::valueOf), waveform == Waveform.PSK ? 4 : 2);
    }
}
