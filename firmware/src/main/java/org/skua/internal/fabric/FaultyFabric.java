package org.skua.internal.fabric;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.skua.internal.fabric.Contract.Register;

/**
 * Stands between a driver and a simulated fabric, and injects faults. The fabric itself acts out faults of the bus
 * and the core. For a fault of the memory, this class damages frames in the ring before the driver learns of them.
 *
 * <p>Any thread may call {@link #inject}. Only the driver's thread may call the rest.
 */
public final class FaultyFabric implements Fabric {
    /** Past the header and into S1, in a frame of any size. */
    private static final int TEAR_OFFSET = Contract.HEADER_BYTES + Float.BYTES;

    private final SimulatedFabric fabric;
    private final Queue<Fault> faults = new ConcurrentLinkedQueue<>();
    private ByteBuffer memory = ByteBuffer.allocate(0);

    /** The value of PRODUCED that the driver was last given. Frames beyond it can still be tampered with. */
    private int shown;

    private boolean hidingInterrupts;
    private boolean driverWaitedInVain;
    private boolean interruptSwallowed;

    public FaultyFabric(SimulatedFabric fabric) {
        this.fabric = fabric;
    }

    /** Makes a fault happen soon, after any that were injected before it. */
    public void inject(Fault fault) {
        faults.add(fault);
    }

    @Override
    public int read(int register) throws IOException {
        if (register != Register.PRODUCED) {
            return fabric.read(register);
        }
        Fault fault = faults.peek();
        if (fault != null && !fabric.input().ended()) {
            if (!cause(fault)) {
                return shown;
            }
            faults.remove();
        }
        shown = fabric.read(register);
        return shown;
    }

    /** Causes a fault. It returns false if it must be called again, because there are no frames to act on yet. */
    private boolean cause(Fault fault) throws IOException {
        switch (fault) {
            case MISSED_INTERRUPT -> {
                // Frames are kept back until the driver has waited in vain, or a ring that is never empty would hide
                // the fault.
                hidingInterrupts = true;
                interruptSwallowed = driverWaitedInVain && fabric.read(Register.PRODUCED) != shown;
                return interruptSwallowed;
            }
            case RING_OVERRUN -> fabric.overrun();
            case BUS_ERROR -> fabric.failNextWrite();
            case HALT -> fabric.write(Register.CONTROL, 0);
            case HANG -> fabric.hang();
            case RESET -> fabric.reset();
            case LOST_FRAME, REPEATED_FRAME, TORN_FRAME, LATE_FRAME, CORRUPT_FRAME -> {
                if (fabric.read(Register.PRODUCED) - shown < 2) {
                    return false;
                }
                spoil(fault, slot(shown), slot(shown + 1));
            }
        }
        return true;
    }

    private static void spoil(Fault fault, ByteBuffer first, ByteBuffer second) {
        int bytes = first.limit();
        switch (fault) {
            case LOST_FRAME -> second.put(0, new byte[bytes]);
            case REPEATED_FRAME -> second.put(0, first, 0, bytes);
            case TORN_FRAME -> second.put(TEAR_OFFSET, first, TEAR_OFFSET, bytes - TEAR_OFFSET);
            case CORRUPT_FRAME -> second.put(Contract.HEADER_BYTES, (byte) (second.get(Contract.HEADER_BYTES) ^ 1));
            case LATE_FRAME -> {
                byte[] late = new byte[bytes];
                first.get(0, late).put(0, second, 0, bytes);
                second.put(0, late);
            }
            default -> throw new IllegalArgumentException(fault + " is no fault of the memory");
        }
    }

    private ByteBuffer slot(int frame) throws IOException {
        int slotBytes = fabric.read(Register.SLOT_BYTES);
        return memory.slice((frame & (fabric.read(Register.SLOT_COUNT) - 1)) * slotBytes, slotBytes);
    }

    @Override
    public void write(int register, int value) throws IOException {
        if (register == Register.IRQ) {
            hidingInterrupts &= !interruptSwallowed;
            interruptSwallowed = false;
            driverWaitedInVain = false;
        }
        if (register == Register.SLOT_COUNT) {
            shown = 0; // The ring is laid out for a start.
        }
        fabric.write(register, value);
    }

    @Override
    public boolean awaitInterrupt(int timeoutMillis) throws IOException {
        boolean raised = fabric.awaitInterrupt(timeoutMillis);
        driverWaitedInVain = hidingInterrupts;
        return raised && !hidingInterrupts;
    }

    @Override
    public ByteBuffer ringMemory(int wantedBytes) throws IOException {
        memory = fabric.ringMemory(wantedBytes);
        return memory;
    }

    @Override
    public long ringBusAddress() {
        return fabric.ringBusAddress();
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
