package org.skua.internal.product;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What tells one Linux machine from another. A cloned card shares every file with its original, so only the hardware
 * tells those apart. Whatever a machine lacks is empty. Any thread may call it.
 */
final class Machine {
    /** The kernel's {@code NET_ADDR_PERM}: the address is the hardware's, not drawn at boot or set by a file. */
    private static final String PERMANENT = "0";

    private final Path root;

    Machine(Path root) {
        this.root = root;
    }

    /** What the installed system calls itself. */
    byte[] installation() {
        return (text(root.resolve("etc/machine-id")) + text(root.resolve("etc/hostname"))).getBytes(ISO_8859_1);
    }

    /**
     * The address of the first built-in network port, which a Red Pitaya reads from its EEPROM. Virtual interfaces and
     * USB adapters come and go, and names change, so ports are ordered by their place on the bus.
     */
    String networkAddress() {
        try (Stream<Path> interfaces = Files.list(root.resolve("sys/class/net"))) {
            return interfaces
                    .filter(each ->
                            text(each.resolve("addr_assign_type")).strip().equals(PERMANENT))
                    .filter(each ->
                            place(each).filter(at -> !at.contains("/usb")).isPresent())
                    .min(Comparator.comparing(each -> place(each).orElse("") + text(each.resolve("address"))))
                    .map(each -> text(each.resolve("address")))
                    .orElse("");
        } catch (IOException notLinux) {
            return "";
        }
    }

    /** The serial number of the SD card that holds a folder, since some boards all come with one network address. */
    String cardUnder(Path folder) {
        Path existing = folder;
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        try {
            long device = existing == null ? 0 : (Long) Files.getAttribute(existing, "unix:dev");
            long major = (device >> 8) & 0xFFF;
            long minor = (device & 0xFF) | ((device >> 12) & 0xFFF00);
            Path partition = root.resolve("sys/dev/block/" + major + ":" + minor);
            return text(partition.resolve("device/cid")) + text(partition.resolve("../device/cid"));
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException notLinux) {
            return "";
        }
    }

    private static Optional<String> place(Path networkInterface) {
        try {
            return Optional.of(networkInterface.resolve("device").toRealPath().toString());
        } catch (IOException virtual) {
            return Optional.empty();
        }
    }

    private static String text(Path file) {
        try {
            return Files.readString(file, ISO_8859_1);
        } catch (IOException absent) {
            return "";
        }
    }
}
