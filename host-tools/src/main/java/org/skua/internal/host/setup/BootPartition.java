package org.skua.internal.host.setup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The FAT partition of a Red Pitaya's card, which the stock system keeps read-only.
 *
 * @param mounts the kernel's table of mounts
 */
record BootPartition(Path mountPoint, Path mounts) {
    /** Runs an action with the partition writable, and then mounts it as it was before. */
    void whileWritable(Change.Action action) throws IOException {
        if (!isReadOnly()) {
            action.run();
            return;
        }
        Programs.run("mount", "-o", "remount,rw", mountPoint.toString());
        try {
            action.run();
        } finally {
            Programs.run("mount", "-o", "remount,ro", mountPoint.toString());
        }
    }

    /** A line of the table is: device, mount point, type, options. The last mount on a point is the one in force. */
    private boolean isReadOnly() throws IOException {
        return Files.readAllLines(mounts, StandardCharsets.ISO_8859_1).stream()
                .map(line -> line.split(" ", -1))
                .filter(fields -> fields.length > 3 && fields[1].equals(mountPoint.toString()))
                .reduce((earlier, later) -> later)
                .filter(fields -> fields[3].matches("ro(,.*)?"))
                .isPresent();
    }
}
