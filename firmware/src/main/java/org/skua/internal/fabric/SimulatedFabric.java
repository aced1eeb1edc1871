package org.skua.internal.fabric;

import java.io.IOException;

/** A fabric whose surroundings are ours, so that they can be made to fail. {@link FaultyFabric} does that. */
public interface SimulatedFabric extends Fabric {
    /** Answers one write of the next frame with an error, and does not store it. */
    void failNextWrite() throws IOException;

    /** Lets the input run on while the driver looks away, until the ring is full and a frame has been dropped. */
    void overrun() throws IOException;

    /** Stalls the bus until the fabric is {@linkplain #reset() reset}. */
    void hang() throws IOException;
}
