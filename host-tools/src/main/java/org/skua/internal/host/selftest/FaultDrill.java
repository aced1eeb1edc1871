package org.skua.internal.host.selftest;

import java.io.IOException;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.Fault;
import org.skua.internal.fabric.FaultyFabric;

/** Injects a fault into a running simulated fabric, and checks that it is counted and that frames flow again. */
final class FaultDrill {
    /**
     * How many frames to wait for the recovery. It is more than any ring holds, since the frames that are already in
     * the ring come before the fault.
     */
    private static final int FRAME_LIMIT = 10_000;

    private static final int SOUND_FRAMES = 8;

    private FaultDrill() {}

    static Outcome run(Driver driver, FaultyFabric fabric, Fault fault) throws IOException {
        long before = driver.count(fault.counter());
        fabric.inject(fault);
        int soundFrames = 0;
        for (int frames = 0; frames < FRAME_LIMIT && soundFrames < SOUND_FRAMES; frames++) {
            Frames.next(driver);
            boolean counted = driver.count(fault.counter()) > before;
            soundFrames =
                    counted && driver.header().continues() && driver.header().lostFrames() == 0 ? soundFrames + 1 : 0;
        }
        boolean passed = soundFrames == SOUND_FRAMES;
        return new Outcome(
                fault.label(),
                passed,
                (passed ? "survived, and counted in " : "not survived, or not counted in ")
                        + fault.counter().label());
    }
}
