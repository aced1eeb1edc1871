package org.skua.internal.host.receive;

import java.util.Locale;
import org.skua.internal.product.Origin;

/** Names an instrument's folder. The name comes off the network, so only what is harmless in a path or a log stays. */
final class FolderName {
    private static final int MAX_NAME_CHARS = 40;

    private FolderName() {}

    /** Such as {@code north-mast-3fa2c901}. Lower case, since some file systems know no other. */
    static String of(Origin origin) {
        String name = origin.name()
                .substring(0, Math.min(origin.name().length(), MAX_NAME_CHARS))
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_]+", "-")
                .replaceAll("^-|-$", "");
        return (name.isEmpty() ? "instrument" : name) + "-" + origin.idText();
    }

    /** Whether some instrument's folder would have this name. */
    static boolean couldBe(String name) {
        return name.matches("[a-z0-9_-]+-[0-9a-f]{8,12}");
    }
}
