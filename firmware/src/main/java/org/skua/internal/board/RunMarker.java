package org.skua.internal.board;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A file that says "since this boot, Skua loaded the fabric and has not stopped it". A process that was killed leaves
 * its DMA running, and the next must stop that before it reloads; yet it may not touch a design that is not known to be
 * Skua's. Only the holder of the UIO device may call it.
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
        // The one there may be root's.
        clear();
        Files.writeString(file, Sysfs.read(bootId), StandardOpenOption.CREATE_NEW);
    }

    void clear() throws IOException {
        Files.deleteIfExists(file);
    }
}
