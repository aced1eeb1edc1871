package org.skua.internal.host.setup;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Changes the system's files so that a full disk leaves each whole, and keeps copies of the stock ones. Each file is on
 * the disk before the next is touched. FAT has no journal, so a power cut can still cost the one that is being renamed,
 * but never both it and its copy.
 */
final class Stock {
    private Stock() {}

    /**
     * The path of the copy that is kept of a file. It lies beside the file, so that a PC with a card reader can put it
     * back.
     */
    static Path copyOf(Path file) {
        return sibling(file, ".before-skua");
    }

    static Path sibling(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    static void keep(Path file) throws IOException {
        write(copyOf(file), Files.readAllBytes(file), file);
    }

    static void replace(Path file, byte[] content) throws IOException {
        write(file, content, file);
    }

    /** Writes a file whole or not at all. It gets the owner and the mode of {@code model}, if that file exists. */
    static void write(Path file, byte[] content, Path model) throws IOException {
        Path partial = sibling(file, ".partial");
        try {
            if (Files.exists(model)) {
                Files.copy(model, partial, COPY_ATTRIBUTES, REPLACE_EXISTING);
            }
            Files.write(partial, content, CREATE, TRUNCATE_EXISTING, SYNC);
            Files.move(partial, file, ATOMIC_MOVE);
        } catch (IOException problem) {
            partial.toFile().delete();
            throw new IOException(
                    "cannot write " + file + " (" + problem.getMessage() + "), so it is as it was. See that its disk"
                            + " has room and may be written, and run this again.",
                    problem);
        }
        try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."))) {
            folder.force(true);
        }
    }
}
