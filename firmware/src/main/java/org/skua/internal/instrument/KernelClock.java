package org.skua.internal.instrument;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/** Asks Linux whether NTP, or any other time service, disciplines the system clock. Any thread may call it. */
final class KernelClock {
    /** More than a {@code struct timex} on any architecture. All zeros asks for no change. */
    private static final int TIMEX_BYTES = 512;

    /** The states below this one are those of a synchronised clock, around a leap second or not. */
    private static final int TIME_ERROR = 5;

    private KernelClock() {}

    /** False also where the system does not tell. */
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
