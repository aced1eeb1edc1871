package org.skua.internal.host.inventory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.skua.internal.product.archive.ArchiveReader;

/**
 * What one archive holds, found by reading all of it.
 *
 * @param runs in the order in which they were made
 * @param damaged stretches that could not be read, each of at least one record
 */
public record Inventory(Path archive, int files, long bytes, List<RunInventory> runs, long damaged) {
    /** One for each archive that a path names, and none if it names something else. */
    public static List<Inventory> of(String input) throws IOException {
        Path path;
        try {
            path = Path.of(input);
        } catch (InvalidPathException noPath) {
            return List.of();
        }
        boolean oneFile =
                Files.isRegularFile(path) && !ArchiveReader.files(path).isEmpty();
        List<Inventory> all = new ArrayList<>();
        if (!input.isEmpty() && Files.isReadable(path)) {
            for (Path archive : oneFile ? List.of(path) : ArchiveReader.find(path)) {
                all.add(read(archive));
            }
        }
        return all;
    }

    private static Inventory read(Path archive) throws IOException {
        List<Path> files = ArchiveReader.files(archive);
        long bytes = files.stream().mapToLong(file -> file.toFile().length()).sum();
        List<RunInventory> runs = new ArrayList<>();
        try (ArchiveReader reader = ArchiveReader.open(archive)) {
            for (var product = reader.next(); product.isPresent(); product = reader.next()) {
                if (runs.isEmpty() || !runs.get(runs.size() - 1).isRunOf(product.get())) {
                    runs.add(new RunInventory(product.get()));
                }
                runs.get(runs.size() - 1).add(product.get());
            }
            return new Inventory(archive, files.size(), bytes, runs, reader.damagedRecords());
        }
    }
}
