package org.skua.internal.command;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.tinylog.Logger;

/**
 * HotSpot for 32-bit ARM gives wrong results for a vectorised loop that needs many registers (OpenJDK bug 8366076). The
 * launcher turns its vectoriser off; a Java that was started any other way can only be warned about.
 */
final class ArmCompiler {
    private static final String FLAG = "UseSuperWord";

    private ArmCompiler() {}

    /** It costs nothing on any other processor. */
    static void warnIfUnsound() {
        if ("arm".equals(System.getProperty("os.arch")) && vectorises()) {
            Logger.warn("On a 32-bit ARM this Java may compute wrong results. Start it with -XX:-{}.", FLAG);
        }
    }

    private static boolean vectorises() {
        try {
            return Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(FLAG)
                    .getValue());
        } catch (IllegalArgumentException noSuchCompiler) {
            return false;
        }
    }
}
