package org.skua.internal.fabric;

import java.util.Locale;

/** What a {@link Driver} counts. A frame that is discarded counts under its fault, and its cell as lost. */
public enum Counter {
    FRAMES_RECEIVED(false, "Frames that passed every check."),
    FRAMES_LOST(true, "Cells that were never received, whatever the cause."),
    FRAMES_CLIPPED(false, "Frames received with too many clipped samples, or an overflow."),
    FRAMES_UNUSABLE(false, "Frames received with invalid or zero-filled samples."),
    FRAMES_REPEATED(true, "Frames discarded as a copy of the one before."),
    FRAMES_LATE(true, "Frames discarded because a later one had come first."),
    FRAMES_TORN(true, "Frames discarded because their header or trailer was not written."),
    FRAMES_CORRUPT(true, "Frames discarded for a wrong checksum or an impossible header."),
    RING_OVERRUNS(true, "Frames that the fabric dropped, for a full ring or a stalled bus."),
    BUS_ERRORS(true, "Frames with a write that the bus answered with an error."),
    INTERRUPTS_MISSED(true, "Times that frames were found in the ring with no interrupt."),
    FABRIC_HANGS(true, "Times that the fabric gave no sound frame and was restarted."),
    FABRIC_RESETS(true, "Times that the fabric lost its registers and was set up again."),
    ADC_CLOCK_LOSSES(true, "Times that the fabric was found without the converter's clock.");

    private final boolean fault;
    private final String help;

    Counter(boolean fault, String help) {
        this.fault = fault;
        this.help = help;
    }

    /** The name of its sensor. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it stays 0 in a sound instrument, whatever the signal. */
    public boolean isFault() {
        return fault;
    }

    public String help() {
        return help;
    }
}
