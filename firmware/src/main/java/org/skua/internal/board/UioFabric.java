package org.skua.internal.board;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.skua.internal.fabric.Contract;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.fabric.FabricInput;
import org.tinylog.Logger;

/**
 * The fabric of a real board. If another program loads the FPGA, this loads Skua's design again, which the driver sees
 * as a reset. One thread at a time may call it, but any may call {@link #replacements()}.
 */
final class UioFabric implements Fabric {
    /** In volatile mode this is one aligned 32-bit access, which the JIT neither moves nor drops. */
    private static final VarHandle WORD = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** A frame under way is written in far less time than this. */
    private static final int STOP_MILLIS = 100;

    /**
     * After a check that Skua's design is in place, registers may be accessed for this long without another check. An
     * access during a load hangs the processor. But the FPGA manager leaves the state "operating" before it reads the
     * bitstream, and reading those megabytes takes longer than this.
     */
    private static final long RECHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final BoardConfig config;
    private final FpgaManager manager;
    private final RunMarker marker;
    private final UioDevice device;
    private final ByteBuffer registers;
    private final ByteBuffer ring;
    private final long ringBusAddress;
    private final FabricInput input;

    /** Whether Skua's design is known to be there, so that an access will be answered. */
    private boolean identified;

    private long checkedNanos = System.nanoTime();
    private final AtomicLong replacements = new AtomicLong();

    private UioFabric(Path root, BoardConfig config, UioNode node, FpgaManager manager, UioDevice device)
            throws IOException {
        this.config = config;
        this.manager = manager;
        this.device = device;
        marker = new RunMarker(root);
        registers = device.map(node.registers());
        ring = device.map(node.ring());
        ringBusAddress = node.ring().busAddress();
        input = FabricInput.converter(config.sampleRateHz());
    }

    /** Takes the device, loads the bitstream if there is one, and checks the FPGA's state and then the ID. */
    static UioFabric open(Path root, BoardConfig config) throws IOException {
        UioNode node = UioNode.find(root, config.uioName());
        UioDevice device = UioDevice.open(node.device());
        try {
            FpgaManager manager = FpgaManager.find(root);
            try {
                UioFabric fabric = new UioFabric(root, config, node, manager, device);
                fabric.takeOver();
                return fabric;
            } catch (IOException | RuntimeException problem) {
                manager.close();
                throw problem;
            }
        } catch (IOException | RuntimeException problem) {
            device.close();
            throw problem;
        }
    }

    Path device() {
        return device.path();
    }

    /** The times that another program loaded the FPGA while this was open. */
    long replacements() {
        return replacements.get();
    }

    @Override
    public int read(int register) throws IOException {
        requireOurDesign();
        return (int) WORD.getVolatile(registers, register);
    }

    @Override
    public void write(int register, int value) throws IOException {
        requireOurDesign();
        WORD.setVolatile(registers, register, value);
    }

    @Override
    public ByteBuffer ringMemory(int wantedBytes) {
        return ring.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public long ringBusAddress() {
        return ringBusAddress;
    }

    @Override
    public boolean awaitInterrupt(int timeoutMillis) throws IOException {
        requireIdentified();
        return device.awaitInterrupt(timeoutMillis);
    }

    @Override
    public FabricInput input() {
        return input;
    }

    /** Loads the bitstream, if there is one. A file that is not fit to load leaves the fabric as it was. */
    @Override
    public void reset() throws IOException {
        if (config.bitstream().isPresent()) {
            Bitstream bitstream = Bitstream.read(config.bitstream().get());
            stop();
            manager.load(bitstream);
            identify();
            marker.set();
        }
    }

    @Override
    public void close() throws IOException {
        try (device;
                manager) {
            stop();
        }
    }

    private void takeOver() throws IOException {
        if (config.bitstream().isPresent()) {
            identified = marker.isSet();
            reset();
        } else {
            manager.requireOperating();
            identify();
        }
    }

    private boolean holdsOurDesign() throws IOException {
        return manager.isOperating() && id() == Contract.ID_VALUE;
    }

    private void requireOurDesign() throws IOException {
        requireIdentified();
        long now = System.nanoTime();
        if (now - checkedNanos > RECHECK_NANOS) {
            checkedNanos = now;
            if (!holdsOurDesign()) {
                takeBack();
            }
        }
    }

    /**
     * Recovers after another program has loaded the FPGA. With no bitstream to load, that works only if the new design
     * is Skua's too.
     */
    private void takeBack() throws IOException {
        identified = false;
        replacements.incrementAndGet();
        Logger.warn("Another program has loaded the FPGA; dmesg names its bitstream");
        if (config.bitstream().isPresent()) {
            marker.clear();
        }
        manager.awaitQuiet();
        takeOver();
    }

    private int id() {
        return (int) WORD.getVolatile(registers, Register.ID);
    }

    private void identify() throws IOException {
        int id = id();
        if (id != Contract.ID_VALUE) {
            throw new IOException(String.format(
                    "the design in the FPGA is not Skua's: its ID reads 0x%08X, not 0x%08X. Set board.bitstream to"
                            + " Skua's bitstream, stop whatever else loads the FPGA, and check the address of the"
                            + " registers in the device tree.",
                    id, Contract.ID_VALUE));
        }
        identified = true;
    }

    /**
     * Stops the DMA, and forbids any further access to the registers. It must precede a reload, since a burst that is
     * cut off can hang the processor's memory port.
     */
    private void stop() throws IOException {
        if (identified) {
            identified = false;
            if (holdsOurDesign()) {
                WORD.setVolatile(registers, Register.CONTROL, 0);
                for (int waited = 0; waited < STOP_MILLIS && holdsOurDesign() && isBusy(); waited++) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
                }
            }
            if (config.bitstream().isPresent()) {
                marker.clear();
            }
        }
    }

    private boolean isBusy() {
        return ((int) WORD.getVolatile(registers, Register.STATUS) & Contract.Status.BUSY) != 0;
    }

    private void requireIdentified() throws IOException {
        if (!identified) {
            throw new IOException("the fabric is closed, or its last reload failed. Start the firmware again.");
        }
    }
}
