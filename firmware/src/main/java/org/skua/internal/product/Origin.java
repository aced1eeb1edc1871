package org.skua.internal.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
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
        CRC32 id = new CRC32();
        id.update(contentOrNothing(Path.of("/etc/machine-id")));
        id.update(contentOrNothing(Path.of("/etc/hostname")));
        id.update(storageDirectory.toAbsolutePath().normalize().toString().getBytes(UTF_8));
        return new Origin(name, id.getValue(), new SecureRandom().nextLong() >>> 16);
    }

    private static byte[] contentOrNothing(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException absent) {
            return new byte[0];
        }
    }
}
