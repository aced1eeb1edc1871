package org.skua.internal.fabric;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * What a {@link Driver} needs of a fabric: its registers, the memory of its ring, and its interrupt. One thread at a
 * time may call it.
 */
public interface Fabric extends Closeable {
    /** One 32-bit read at an offset of {@link Contract.Register}. Later reads of the ring are ordered after it. */
    int read(int register) throws IOException;

    /** One 32-bit write at an offset of {@link Contract.Register}. Earlier reads of the ring are ordered before it. */
    void write(int register, int value) throws IOException;

    /**
     * The memory that the fabric can write, little-endian, from position 0 to its limit. It may be uncached: the driver
     * never writes it, and reads each word of a frame once, in aligned bulk copies.
     *
     * @param wantedBytes what the driver would like. A board ignores it and gives what it has; a simulation grows to
     *     it. The driver asks only while the fabric is stopped, and then forgets the buffer it had.
     */
    ByteBuffer ringMemory(int wantedBytes) throws IOException;

    /** The address of that memory on the fabric's bus, a multiple of {@link Contract#SLOT_ALIGNMENT}. */
    long ringBusAddress();

    /**
     * Unmasks the level interrupt and waits until it is raised. The driver clears the cause.
     *
     * @return false if it was not raised in time; a simulation may give up sooner
     */
    boolean awaitInterrupt(int timeoutMillis) throws IOException;

    /** What feeds this fabric. */
    FabricInput input();

    /**
     * The driver's last resort, when a hung fabric does not answer to being stopped and started: returns every register
     * to its state at power-on. A fabric with no means to do so does nothing.
     */
    default void reset() throws IOException {}
}
