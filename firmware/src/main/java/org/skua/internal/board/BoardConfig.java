package org.skua.internal.board;

import java.nio.file.Path;
import java.util.Optional;

/**
 * How a board is wired.
 *
 * @param sampleRateHz the rate of its converter
 * @param uioName the name of the fabric's UIO device
 * @param bitstream what to load; empty if the fabric is loaded already
 * @param gpioChip the label of the controller that the three outputs are lines of
 * @param runLed a line of that controller, or {@link #NO_LINE}; so are {@code faultLed} and {@code alarmOutput}
 */
public record BoardConfig(
        double sampleRateHz,
        String uioName,
        Optional<Path> bitstream,
        String gpioChip,
        int runLed,
        int faultLed,
        int alarmOutput) {

    public static final int NO_LINE = -1;
}
