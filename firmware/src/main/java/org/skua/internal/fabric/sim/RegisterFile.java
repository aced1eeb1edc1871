package org.skua.internal.fabric.sim;

import java.util.Arrays;
import org.skua.internal.fabric.Contract.Register;

/** The registers that merely hold what was written. Only the driver's thread may call it. */
final class RegisterFile {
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

    void clear() {
        Arrays.fill(words, 0);
    }

    private static boolean holds(int register) {
        return register == Register.SCRATCH
                || (register >= Register.FFT_LOG2 && register <= Register.NOISE_RMS)
                || isOfRing(register);
    }
}
