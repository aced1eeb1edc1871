package org.skua.internal.host.survey;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.skua.internal.host.parquet.RowWriter;
import org.skua.internal.host.parquet.Schema;
import org.skua.internal.support.InputException;

/** The next version of a file, written where no query finds it. For one thread. */
final class Draft<T extends Record> {
    private final Path target;
    private final Path file;
    private final RowWriter<T> writer;

    Draft(Path target, Schema<T> schema, Path workshop) throws IOException {
        this.target = target;
        file = workshop.resolve(UUID.randomUUID().toString());
        writer = new RowWriter<>(file, schema);
    }

    void add(T row) throws IOException {
        writer.add(row);
    }

    void finish(Map<String, String> notes) throws IOException {
        writer.finish(notes);
    }

    /** Replaces the file in one step, once the draft is finished. */
    void publish() throws IOException {
        Path folder = Objects.requireNonNull(target.getParent());
        try {
            Files.createDirectories(folder);
            Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException refused) {
            throw new InputException(
                    "cannot write in " + folder + ". It must be a folder that you may write in, on the same file system"
                            + " as --out.",
                    refused);
        }
    }

    void discard() throws IOException {
        Files.delete(file);
    }
}
