package org.skua.internal.board;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.tinylog.Logger;

/**
 * HotSpot for 32-bit ARM gives wrong results for a vectorised loop that needs many registers (OpenJDK bug 8366076). The
 * launchers turn vectorising off there; a running program cannot. Any thread may call it.
 */
public final class JitCheck {
    private JitCheck() {}

    /** Warns whoever started Java by hand. It costs nothing on any other processor. */
    public static void warnIfUnsafe() {
        if ("arm".equals(System.getProperty("os.arch")) && vectorises()) {
            Logger.warn("On a 32-bit ARM this Java may compute wrong results. Start it with -XX:-UseSuperWord.");
        }
    }

    private static boolean vectorises() {
        try {
            return Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseSuperWord")
                    .getValue());
        } catch (IllegalArgumentException noSuchCompiler) {
            return false;
        }
    }
}
