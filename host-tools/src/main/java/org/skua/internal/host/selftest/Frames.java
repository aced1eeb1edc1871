package org.skua.internal.host.selftest;

import java.io.IOException;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.FabricSettings;

/** Takes frames from a driver whose fabric may be broken, so that no wait is endless. */
final class Frames {
    /** Far longer than any cell of the checks takes, even under Verilator on a busy machine. */
    private static final int PATIENCE_SECONDS = 60;

    private Frames() {}

    /** Restarts the fabric with these settings, so that no frame made with earlier ones can still arrive. */
    static void restart(Driver driver, FabricSettings settings) throws IOException {
        driver.stop();
        driver.apply(settings);
        driver.start();
    }

    static void next(Driver driver) throws IOException {
        if (driver.next(1000 * PATIENCE_SECONDS) != Driver.Result.FRAME) {
            throw new IOException("the fabric gave no sound frame in " + PATIENCE_SECONDS + " s. On a board, check"
                    + " the converter's clock, and the ring's address in the device tree.");
        }
    }
}
