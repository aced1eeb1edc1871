package org.skua.internal.fabric.sim;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.skua.internal.fabric.Contract;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Ring;

/** The registers that merely hold what was written. Only the driver's thread may call it. */
final class RegisterFile {
    /** Above 4 GiB, so that a driver that forgets the upper half of the address gets no frames. */
    static final long BUS_ADDRESS = 0x8_1000_0000L;

    private final int[] words = new int[Register.SLOT_COUNT / Integer.BYTES + 1];

    static boolean isOfRing(int register) {
        return switch (register) {
            case Register.RING_BASE_LOW, Register.RING_BASE_HIGH, Register.SLOT_BYTES, Register.SLOT_COUNT -> true;
            default -> false;
        };
    }

    int get(int register) {
        return holds(register) ? words[register / Integer.BYTES] : 0;
    }

    void set(int register, int value) {
        if (holds(register)) {
            words[register / Integer.BYTES] = value;
        }
    }

    /** The ring that the registers describe; null if it is misshapen, or not where the memory is. */
    @Nullable
    Ring ring(ByteBuffer memory) {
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
    }

    private static boolean holds(int register) {
        return register == Register.SCRATCH
                || (register >= Register.FFT_LOG2 && register <= Register.NOISE_RMS)
                || isOfRing(register);
    }
}
