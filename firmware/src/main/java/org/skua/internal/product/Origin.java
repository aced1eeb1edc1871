package org.skua.internal.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.zip.CRC32;

/**
 * Who made a product.
 *
 * @param name what its operator calls the instrument; any text, so never trust it as a path or as markup
 * @param id 32 bits that outlast a restart, and tell apart instruments of one name
 * @param run 48 random bits, drawn at each start of the firmware
 */
public record Origin(String name, long id, long run) {
    /** Draws a new run for the instrument that keeps its state in this folder of this machine. */
    public static Origin newRun(String name, Path storageDirectory) {
        return new Origin(name, idOf(storageDirectory), new SecureRandom().nextLong() >>> 16);
    }

    /** The id as folders, tables and metrics show it: eight hexadecimal digits. */
    public String idText() {
        return String.format(Locale.ROOT, "%08x", id);
    }

    /** The id of the instrument that keeps its state in this folder of this machine. */
    public static long idOf(Path storageDirectory) {
        Path storage = storageDirectory.toAbsolutePath().normalize();
        Machine machine = new Machine(Path.of("/"));
        CRC32 id = new CRC32();
        id.update(machine.installation());
        id.update(storage.toString().getBytes(UTF_8));
        id.update(machine.networkAddress().getBytes(UTF_8));
        id.update(machine.cardUnder(storage).getBytes(UTF_8));
        return id.getValue();
    }
}
