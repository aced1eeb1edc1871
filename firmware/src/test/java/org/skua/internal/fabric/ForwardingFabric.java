package org.skua.internal.fabric;

import java.io.IOException;
import java.nio.ByteBuffer;

/** A fabric that passes everything on, for a test to change one thing. */
class ForwardingFabric implements Fabric {
    private final Fabric fabric;

    ForwardingFabric(Fabric fabric) {
        this.fabric = fabric;
    }

    /** The same fabric with little memory, so that its ring soon wraps and fills. */
    static Fabric withMemory(Fabric fabric, int bytes) {
        return new ForwardingFabric(fabric) {
            @Override
            public ByteBuffer ringMemory(int wantedBytes) throws IOException {
                return super.ringMemory(bytes).slice(0, bytes);
            }
        };
    }

    @Override
    public int read(int register) throws IOException {
        return fabric.read(register);
    }

    @Override
    public void write(int register, int value) throws IOException {
        fabric.write(register, value);
    }

    @Override
    public ByteBuffer ringMemory(int wantedBytes) throws IOException {
        return fabric.ringMemory(wantedBytes);
    }

    @Override
    public long ringBusAddress() {
        return fabric.ringBusAddress();
    }

    @Override
    public boolean awaitInterrupt(int timeoutMillis) throws IOException {
        return fabric.awaitInterrupt(timeoutMillis);
    }

    @Override
    public FabricInput input() {
        return fabric.input();
    }

    @Override
    public void reset() throws IOException {
        fabric.reset();
    }

    @Override
    public void close() throws IOException {
        fabric.close();
    }
}
