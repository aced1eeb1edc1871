package org.skua.internal.fabric;

import java.io.IOException;

/** A fabric whose bus and input are simulated too, so that {@link FaultyFabric} can make them fail. */
public interface SimulatedFabric extends Fabric {
    /** Answers one write of the next frame with an error, and does not store it. */
    void failNextWrite() throws IOException;

    /** Lets the input run on with no frames being taken, until the ring is full and a frame has been dropped. */
    void overrun() throws IOException;

    /** Stalls the bus until the fabric is {@linkplain #reset() reset}. */
    void hang() throws IOException;
}
