package org.skua.internal.board;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Predicate;
import org.tinylog.Logger;

/**
 * HotSpot for 32-bit ARM gives wrong results for a vectorised loop that needs many registers (OpenJDK bug 8366076). The
 * installed command starts Java with {@code -XX:-UseSuperWord}; this does the same for a Java started any other way.
 *
 * <p>No API sets that flag, so it is found through the tables in which HotSpot describes itself to debuggers.
 */
public final class Vectoriser {
    private static final String FLAG = "UseSuperWord";

    private Vectoriser() {}

    /** Call it first in {@code main}, before any loop is compiled. It costs nothing on any other processor. */
    public static void disableWhereUnsound() {
        if (!"arm".equals(System.getProperty("os.arch")) || !isOn()) {
            return;
        }
        try {
            clearFlag();
        } catch (LinkageError | IllegalStateException problem) {
            Logger.debug("cannot clear {}: {}", FLAG, problem.getMessage());
        }
        if (isOn()) {
            Logger.warn("On a 32-bit ARM this Java may compute wrong results. Start it with -XX:-{}.", FLAG);
        }
    }

    private static boolean isOn() {
        try {
            return Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(FLAG)
                    .getValue());
        } catch (IllegalArgumentException noSuchCompiler) {
            return false;
        }
    }

    private static void clearFlag() {
        Pointer flags =
                field("flags").getPointer(number("StructEntryAddressOffset")).getPointer(0);
        long flagBytes = aboutFlags("Type", type -> true).getLong(number("TypeEntrySizeOffset"));
        long nameOffset = field("_name").getLong(number("StructEntryOffsetOffset"));
        long valueOffset = field("_addr").getLong(number("StructEntryOffsetOffset"));
        find(flags, flagBytes, nameOffset, FLAG, flag -> true)
                .getPointer(valueOffset)
                .setByte(0, (byte) 0);
    }

    /** The description of one field of the C++ class of flags. */
    private static Pointer field(String name) {
        long nameOffset = number("StructEntryFieldNameOffset");
        return aboutFlags(
                "Struct", entry -> entry.getPointer(nameOffset).getString(0).equals(name));
    }

    private static Pointer aboutFlags(String table, Predicate<Pointer> wanted) {
        return find(
                exported(table + "s").getPointer(0),
                number(table + "EntryArrayStride"),
                number(table + "EntryTypeNameOffset"),
                "JVMFlag",
                wanted);
    }

    /** Searches an array of C structs that ends at a null name. */
    private static Pointer find(Pointer first, long stride, long nameOffset, String name, Predicate<Pointer> wanted) {
        for (Pointer entry = first; entry.getPointer(nameOffset) != null; entry = entry.share(stride)) {
            if (entry.getPointer(nameOffset).getString(0).equals(name) && wanted.test(entry)) {
                return entry;
            }
        }
        throw new IllegalStateException("HotSpot's tables lack " + name);
    }

    private static long number(String name) {
        return exported(name).getLong(0);
    }

    private static Pointer exported(String name) {
        return NativeLibrary.getProcess().getGlobalVariableAddress("gHotSpotVM" + name);
    }
}
