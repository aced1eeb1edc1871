package org.skua.internal.instrument;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/** Asks Linux whether NTP, or any other time service, disciplines the system clock. Any thread may call it. */
final class KernelClock {
    /**
     * A buffer this large holds a {@code struct timex} on any architecture. Left as zeros, it asks the kernel to change
     * nothing.
     */
    private static final int TIMEX_BYTES = 512;

    /** {@code adjtimex} returns this for an unsynchronised clock. The lower states tell only of leap seconds. */
    private static final int TIME_ERROR = 5;

    private KernelClock() {}

    /** Whether the clock is synchronised. It is also false on a system that cannot say. */
    static boolean isSynchronized() {
        try (Memory timex = new Memory(TIMEX_BYTES)) {
            timex.clear();
            int state = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                    .getFunction("adjtimex")
                    .invokeInt(new Object[] {timex});
            return state >= 0 && state < TIME_ERROR;
        } catch (LinkageError notLinux) {
            return false;
        }
    }
}
