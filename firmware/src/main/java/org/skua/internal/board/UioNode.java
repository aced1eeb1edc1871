package org.skua.internal.board;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skua.internal.fabric.Contract;

/**
 * The fabric's UIO device as sysfs describes it.
 *
 * @param device its file under {@code /dev}
 */
record UioNode(Path device, Region registers, Region ring) {
    /** The interrupt controller's own number for the first line that devices may use. */
    private static final int FIRST_SHARED_INTERRUPT = 32;

    private static final String INSTALL_TREE =
            "Run 'skua setup' on a Red Pitaya, or add Skua to the device tree as docs/board.md shows, and reboot.";

    /**
     * One {@code reg} entry of the device tree.
     *
     * @param pageAddress the physical address of its first page
     * @param mappedBytes the length from there
     * @param offset where it starts in that page
     */
    record Region(int index, long pageAddress, long mappedBytes, long offset) {
        long busAddress() {
            return pageAddress + offset;
        }

        long bytes() {
            return mappedBytes - offset;
        }
    }

    /**
     * Finds the device by its name, since UIO numbers its devices in the order in which the kernel happens to probe
     * them.
     */
    static UioNode find(Path root, String name) throws IOException {
        List<String> others = new ArrayList<>();
        for (Path folder : Sysfs.list(root.resolve("sys/class/uio"), "uio\\d+")) {
            // Older kernels keep the unit address in the name.
            String found = Sysfs.read(folder.resolve("name"));
            if (found.equals(name) || found.startsWith(name + "@")) {
                return describe(root, folder);
            }
            others.add(found);
        }
        throw new IOException("there is no UIO device named '" + name + "'"
                + (others.isEmpty() ? ". " : ", only " + String.join(", ", others) + ". ")
                + cureForAbsence(root, name));
    }

    private static UioNode describe(Path root, Path folder) throws IOException {
        Region registers = region(folder, 0, "the registers", Contract.REGISTER_BYTES);
        Region ring = region(folder, 1, "the ring", 2 * Contract.SLOT_ALIGNMENT);
        if (ring.busAddress() % Contract.SLOT_ALIGNMENT != 0) {
            throw new IOException("the ring starts at 0x" + Long.toHexString(ring.busAddress())
                    + ". Move it in the device tree to a multiple of " + Contract.SLOT_ALIGNMENT + ".");
        }
        return new UioNode(root.resolve("dev").resolve(folder.getFileName()), registers, ring);
    }

    private static Region region(Path folder, int index, String role, int minBytes) throws IOException {
        Path map = folder.resolve("maps/map" + index);
        if (!Files.isDirectory(map)) {
            throw new IOException(folder.getFileName() + " has no memory for " + role
                    + ": its node needs two reg entries, the registers and then the ring. " + INSTALL_TREE);
        }
        Region region = new Region(
                index,
                Sysfs.readLong(map.resolve("addr")),
                Sysfs.readLong(map.resolve("size")),
                Sysfs.readLong(map.resolve("offset")));
        if (region.bytes() < minBytes || region.mappedBytes() > 1 << 30) {
            throw new IOException("the device tree gives " + role + " " + region.bytes() + " bytes. Make that from "
                    + minBytes + " bytes to 1 GiB.");
        }
        return region;
    }

    private static String cureForAbsence(Path root, String name) throws IOException {
        for (Path device : Sysfs.list(root.resolve("sys/bus/platform/devices"), ".*")) {
            if (device.getFileName().toString().endsWith("." + name)) {
                return "The device tree has it, but "
                        + holderOfInterrupt(root, device)
                                .map(holder -> holder + " holds its interrupt. Run 'skua setup' and reboot. If that"
                                        + " has nothing to change, the device comes in an overlay that is loaded with"
                                        + " the stock design: take its node out of that overlay.")
                                .orElse("no driver took it. Add uio_pdrv_genirq.of_id=generic-uio to the kernel's boot"
                                        + " arguments, and see that the module uio_pdrv_genirq is loaded.");
            }
        }
        return INSTALL_TREE + " If it has another name, set board.uio_name. With no board, set fabric.kind to \"sim\".";
    }

    /**
     * The name of another driver that holds the device's interrupt, if there is one. The device tree gives an interrupt
     * as three big-endian words: its kind, its number among the shared ones, and its trigger.
     */
    private static Optional<String> holderOfInterrupt(Path root, Path device) throws IOException {
        Path property = device.resolve("of_node/interrupts");
        Path table = root.resolve("proc/interrupts");
        if (!Files.isReadable(property) || !Files.isReadable(table)) {
            return Optional.empty();
        }
        IntBuffer words = ByteBuffer.wrap(Files.readAllBytes(property)).asIntBuffer();
        if (words.limit() < 3) {
            return Optional.empty();
        }
        Matcher row = Pattern.compile(
                        "GIC\\S* +" + (FIRST_SHARED_INTERRUPT + words.get(1)) + " (?:Level|Edge) +(\\S.*)")
                .matcher(Files.readString(table, StandardCharsets.ISO_8859_1));
        return row.find() ? Optional.of(row.group(1)) : Optional.empty();
    }
}
