package org.skua.internal.board;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A file which records that Skua has loaded the fabric since this boot, and has not stopped it. A process that was
 * killed leaves its DMA running, and the next process must stop that before it reloads the FPGA. But touching an
 * unknown design can hang the board, so it does that only if this file says that the design is Skua's. Only the holder
 * of the UIO device may call it.
 */
final class RunMarker {
    private final Path file;
    private final Path bootId;

    RunMarker(Path root) {
        file = root.resolve("lib/firmware/skua/running");
        bootId = root.resolve("proc/sys/kernel/random/boot_id");
    }

    boolean isSet() throws IOException {
        return Files.exists(file) && Sysfs.read(file).equals(Sysfs.read(bootId));
    }

    void set() throws IOException {
        // An old file may belong to root, in which case it can be deleted but not overwritten.
        clear();
        Files.writeString(file, Sysfs.read(bootId), StandardOpenOption.CREATE_NEW);
    }

    void clear() throws IOException {
        Files.deleteIfExists(file);
    }
}
