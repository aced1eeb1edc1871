package org.skua.internal.support;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writing that survives a kill or a power cut. Any thread may call it, but only one at a time for a given file. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Writes a file so that, after a crash at any point, it is whole: either the old or the new. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(content);
                out.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        syncName(file);
    }

    /** Waits until the name of a new or renamed file is on the disk, by syncing its folder. */
    public static void syncName(Path file) {
        try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."))) {
            folder.force(true);
        } catch (IOException notOnThisSystem) {
            // Windows and some file systems cannot sync a folder, and write the name in their own time.
        }
    }
}
