package org.skua.internal.fabric;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.skua.internal.fabric.Contract.Control;
import org.skua.internal.fabric.Contract.Mode;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Contract.Status;
import org.skua.internal.support.InputException;

/** The sequences of register accesses that set a fabric up, start it and stop it. One thread at a time may call it. */
final class Registers {
    static final String CLOCK_MISSING = "the ADC's clock is missing. A board that is wired for an external clock needs"
            + " one at its clock input.";

    /**
     * The memory to ask a simulated fabric for, which holds 256 frames of the default size. A board has a fixed amount.
     */
    private static final int WANTED_RING_BYTES = 8 << 20;

    private static final int WANTED_SLOTS = 4;

    /** A frame is written in microseconds, so a fabric that is busy for this long after a stop is hung. */
    private static final int STOP_MILLIS = 200;

    /** A PLL locks in a fraction of a millisecond, so a clock that takes longer than this is missing. */
    private static final int LOCK_MILLIS = 20;

    /** The driver leaves this in the register SCRATCH. A reset wipes it, which is how a reset is noticed. */
    private static final int TOKEN = 0xA11FE;

    private final Fabric fabric;

    Registers(Fabric fabric) {
        this.fabric = fabric;
    }

    /**
     * Checks that the fabric is Skua's, and of this version. The ID comes first, since no other register of a foreign
     * design is safe to read.
     */
    void identify() throws IOException {
        int id = fabric.read(Register.ID);
        if (id != Contract.ID_VALUE) {
            throw new IOException(String.format(
                    "the fabric is not Skua's: its ID reads 0x%08X, not 0x%08X. Load Skua's bitstream.",
                    id, Contract.ID_VALUE));
        }
        int version = fabric.read(Register.VERSION);
        if (version != Contract.VERSION_VALUE) {
            throw new IOException("the fabric speaks version " + version + " of the contract and this firmware version "
                    + Contract.VERSION_VALUE + ". Build the bitstream from the same release as the firmware.");
        }
    }

    /** Reads what an identified fabric can do. Those registers need the converter's clock. */
    Capabilities capabilities() throws IOException {
        if (!awaitClock()) {
            throw new IOException(CLOCK_MISSING);
        }
        return new Capabilities(
                fabric.read(Register.CAPABILITIES),
                fabric.read(Register.MAX_ACCUMULATION),
                fabric.input().coarseChannels());
    }

    /** Waits briefly for the fabric's PLL to lock, and returns whether the fabric has its clock. */
    boolean awaitClock() throws IOException {
        for (int waited = 0; waited < LOCK_MILLIS; waited++) {
            if (!Fields.isSet(fabric.read(Register.STATUS), Status.NO_CLOCK)) {
                return true;
            }
            fabric.awaitInterrupt(1);
        }
        return false;
    }

    /** Whether the fabric has been reset, or has been without its clock, since its ring was last laid out. */
    boolean wasReset() throws IOException {
        return fabric.read(Register.SCRATCH) != TOKEN;
    }

    /** Whether the fabric still knows that it was told to run. */
    boolean isRunning() throws IOException {
        return Fields.isSet(fabric.read(Register.CONTROL), Control.RUN);
    }

    boolean isBusy() throws IOException {
        return Fields.isSet(fabric.read(Register.STATUS), Status.BUSY);
    }

    /**
     * Divides the memory of a stopped fabric into as many slots of this size as fit, rounded down to a power of two.
     */
    Ring layRing(int slotBytes) throws IOException {
        ByteBuffer memory = fabric.ringMemory(Math.max(WANTED_RING_BYTES, WANTED_SLOTS * slotBytes));
        int slots = Math.min(Integer.highestOneBit(memory.limit() / slotBytes), Ring.MAX_SLOTS);
        if (slots < Ring.MIN_SLOTS) {
            throw new InputException("the ring has " + memory.limit() + " bytes, too few for two frames of " + slotBytes
                    + ". Reserve more memory for it.");
        }
        fabric.write(Register.SCRATCH, TOKEN);
        fabric.write(Register.RING_BASE_LOW, (int) fabric.ringBusAddress());
        fabric.write(Register.RING_BASE_HIGH, (int) (fabric.ringBusAddress() >>> Integer.SIZE));
        fabric.write(Register.SLOT_BYTES, slotBytes);
        fabric.write(Register.SLOT_COUNT, slots);
        return new Ring(memory, slotBytes, slots);
    }

    /**
     * Stages settings and commits them.
     *
     * @throws InputException if the fabric refuses them, which changes nothing
     */
    void commit(FabricSettings settings, int tag) throws IOException {
        TestSignal signal = settings.testSignal().orElse(new TestSignal(0, 0, 0));
        fabric.write(Register.FFT_LOG2, Integer.numberOfTrailingZeros(settings.fftSize()));
        fabric.write(Register.ACCUMULATION, settings.accumulationLength());
        fabric.write(Register.GAP, settings.gapSpectra());
        fabric.write(
                Register.MODE,
                Fields.of(Mode.COMPLEX, settings.complex())
                        | Fields.of(Mode.S3, settings.s3())
                        | Fields.of(Mode.BAND_SUMS, settings.bandSums())
                        | Fields.of(Mode.TEST_SOURCE, settings.testSignal().isPresent())
                        | Fields.of(Mode.REMOVE_MEAN, settings.removeMean())
                        | Fields.of(Mode.WINDOW, settings.window().code()));
        fabric.write(Register.TONE_STEP, signal.toneStep());
        fabric.write(Register.TONE_AMPLITUDE, signal.toneAmplitudeLsb());
        fabric.write(Register.NOISE_RMS, signal.noiseRmsLsb());
        fabric.write(Register.COMMIT, tag);
        if (Fields.isSet(fabric.read(Register.STATUS), Status.REFUSED) && !wasReset()) {
            throw new InputException("the fabric refused N = " + settings.fftSize() + " with M = "
                    + settings.accumulationLength()
                    + ": its DMA could not carry the frames. Raise M, add a gap, or turn S3 or the band sums off.");
        }
    }

    /**
     * Starts the fabric, unless it was reset while the ring was being laid out. That may have wiped the ring's address,
     * and the DMA would then write to the wrong memory.
     */
    void start() throws IOException {
        clearInterrupt();
        if (!wasReset()) {
            fabric.write(Register.CONTROL, Control.RUN | Control.IRQ_ENABLE);
        }
    }

    /** Lets the cell under way finish, and keeps the input waiting. */
    void hold() throws IOException {
        fabric.write(Register.CONTROL, Control.RUN | Control.IRQ_ENABLE | Control.HOLD);
    }

    /** Stops a fabric that has come to rest after {@link #hold()}; its input goes on waiting. */
    void stopHeld() throws IOException {
        fabric.write(Register.CONTROL, Control.HOLD);
    }

    /** Stops the fabric, and returns whether it has finished writing to the ring. */
    boolean stop() throws IOException {
        fabric.write(Register.CONTROL, 0);
        for (int waited = 0; waited < STOP_MILLIS; waited++) {
            if (!isBusy()) {
                return true;
            }
            fabric.awaitInterrupt(1);
        }
        return false;
    }

    void clearInterrupt() throws IOException {
        fabric.write(Register.IRQ, Contract.Irq.FRAME | Contract.Irq.BUS_ERROR);
    }
}
