package org.skua.internal.host.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.ArchiveReader;
import org.skua.internal.support.InputException;

/** What an export reads: the archives of a folder, in and around a time range. For one thread. */
public final class Archives {
    /** Takes one run after another. */
    public interface Visitor {
        void visit(Run run) throws IOException;
    }

    /** An event is listed in a later product than its first cell, so products are read this far around the range. */
    private static final Duration EVENT_MARGIN = Duration.ofMinutes(1);

    private final Path folder;
    private final List<Path> archives;
    private final TimeRange range;
    private long cellsRead;
    private long damagedRecords;

    /** Finds the archives in a {@code storage.directory}, or in what {@code receive} stored. */
    public Archives(Path folder, TimeRange range) throws IOException {
        this.folder = folder;
        this.range = range;
        String cure = ". Give an instrument's storage.directory, or the --out folder of 'skua receive'.";
        if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
            throw new InputException(
                    folder + (Files.exists(folder) ? " is not a folder that you may read" : " does not exist") + cure);
        }
        archives = ArchiveReader.find(folder);
        if (archives.isEmpty()) {
            throw new InputException(folder + " holds no archive" + cure);
        }
    }

    public TimeRange range() {
        return range;
    }

    /**
     * Gives the visitor each run of each archive. {@code progress} is told how many cells along time have been read.
     */
    public void forEachRun(LongConsumer progress, Visitor visitor) throws IOException {
        TimeRange wide = range.widened(EVENT_MARGIN);
        damagedRecords = 0;
        for (Path archive : archives) {
            try (ArchiveReader reader = ArchiveReader.open(archive, wide.from(), wide.to())) {
                Optional<Product> first = reader.next();
                while (first.isPresent()) {
                    Run run = new Run(first.get(), reader, product -> {
                        cellsRead += product.cells();
                        progress.accept(cellsRead);
                    });
                    visitor.visit(run);
                    first = run.following();
                }
                damagedRecords += reader.damagedRecords();
            }
        }
    }

    /** Damaged stretches that the last reading passed over. */
    public long damagedRecords() {
        return damagedRecords;
    }

    /** The refusal of an export that found nothing to write. */
    public InputException nothingFound() {
        return new InputException(
                range.isOpen()
                        ? folder + " holds no whole product. Let the instrument run for some seconds first."
                        : folder + " holds nothing in that time range. Times are UTC; widen --from and --to.");
    }
}
