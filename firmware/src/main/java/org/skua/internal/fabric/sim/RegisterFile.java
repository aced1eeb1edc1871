package org.skua.internal.fabric.sim;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skua.internal.fabric.Capabilities;
import org.skua.internal.fabric.Contract;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.Fields;
import org.skua.internal.fabric.Ring;
import org.skua.internal.signal.SignalInfo;

/**
 * What {@link SimFabric} and {@link ReplayFabric} have in common: the registers that do not depend on the signal path,
 * the check of a commit, and the memory of the ring. Only the driver's thread may call it.
 */
final class RegisterFile {
    /** The ring's address. It is above 4 GiB, so that a driver that forgets the upper half of it gets no frames. */
    static final long BUS_ADDRESS = 0x8_1000_0000L;

    private final SignalInfo info;
    private final Capabilities capabilities;
    private final int[] words = new int[Register.SLOT_COUNT / Integer.BYTES + 1];
    private ByteBuffer memory = ByteBuffer.allocate(0);
    private boolean refused;

    RegisterFile(SignalInfo info) {
        this.info = info;
        capabilities = StagedSettings.capabilities(info);
    }

    static boolean isOfRing(int register) {
        return switch (register) {
            case Register.RING_BASE_LOW, Register.RING_BASE_HIGH, Register.SLOT_BYTES, Register.SLOT_COUNT -> true;
            default -> false;
        };
    }

    /** Of STATUS, this gives only the bit REFUSED. The caller adds the bits of its signal path. */
    int get(int register) {
        return switch (register) {
            case Register.ID -> Contract.ID_VALUE;
            case Register.VERSION -> Contract.VERSION_VALUE;
            case Register.CAPABILITIES -> capabilities.word();
            case Register.MAX_ACCUMULATION -> capabilities.maxAccumulation();
            case Register.STATUS -> Fields.of(Contract.Status.REFUSED, refused);
            default -> holds(register) ? words[register / Integer.BYTES] : 0;
        };
    }

    void set(int register, int value) {
        if (holds(register)) {
            words[register / Integer.BYTES] = value;
        }
    }

    /** Takes a write to COMMIT. It returns the staged settings, or nothing if they are refused. */
    Optional<Setup> commit(int generation) {
        Optional<FabricSettings> settings = StagedSettings.decode(this, capabilities);
        refused = settings.isEmpty();
        return settings.map(accepted -> Setup.of(generation, accepted, info));
    }

    /** Refuses a write to COMMIT, whatever the settings are. */
    void refuseCommit() {
        refused = true;
    }

    /** The memory for the ring, which is replaced by a larger one if it has fewer bytes than this. */
    ByteBuffer memory(int wantedBytes) {
        if (memory.capacity() < wantedBytes) {
            memory = ByteBuffer.allocateDirect(wantedBytes).order(ByteOrder.LITTLE_ENDIAN);
        }
        return memory;
    }

    /** The ring that the registers describe; null if it is misshapen, or not where the memory is. */
    @Nullable
    Ring ring() {
        long base = ((long) get(Register.RING_BASE_HIGH) << Integer.SIZE)
                | Integer.toUnsignedLong(get(Register.RING_BASE_LOW));
        int slotBytes = get(Register.SLOT_BYTES);
        int slots = get(Register.SLOT_COUNT);
        boolean usable = base == BUS_ADDRESS
                && slotBytes > 0
                && slotBytes % Contract.SLOT_ALIGNMENT == 0
                && Integer.bitCount(slots) == 1
                && slots >= Ring.MIN_SLOTS
                && slots <= Ring.MAX_SLOTS
                && (long) slotBytes * slots <= memory.limit();
        return usable ? new Ring(memory, slotBytes, slots) : null;
    }

    void clear() {
        Arrays.fill(words, 0);
        refused = false;
    }

    private static boolean holds(int register) {
        return register == Register.SCRATCH
                || (register >= Register.FFT_LOG2 && register <= Register.NOISE_RMS)
                || isOfRing(register);
    }
}
