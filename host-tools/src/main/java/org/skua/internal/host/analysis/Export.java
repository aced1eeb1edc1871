package org.skua.internal.host.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.skua.internal.host.output.Staging;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.ArchiveReader;
import org.skua.internal.support.InputException;

/** Turns archives into folders of results, one for each run of like settings. For one thread. */
public final class Export {
    /** An event is listed in a later product than its first cell, so products are read this far around the range. */
    private static final Duration EVENT_MARGIN = Duration.ofMinutes(1);

    private final Path folder;
    private final List<Path> archives;
    private final TimeRange range;
    private final int maskInterval;
    private long cellsRead;
    private long damagedRecords;
    private boolean wroteAny;

    /** Finds the archives in a {@code storage.directory}, or in what {@code receive} stored. */
    public Export(Path folder, TimeRange range, int maskInterval) throws IOException {
        this.folder = folder;
        this.range = range;
        this.maskInterval = maskInterval;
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

    /** Stages every subfolder. It tells of the cells along time read so far, and of each subfolder it finishes. */
    public void run(Staging staging, LongConsumer progress, Consumer<Written> listener) throws IOException {
        Subfolders subfolders = new Subfolders(staging);
        for (Path archive : archives) {
            TimeRange wide = range.widened(EVENT_MARGIN);
            try (ArchiveReader reader = ArchiveReader.open(archive, wide.from(), wide.to())) {
                export(reader, subfolders, progress, listener);
                damagedRecords += reader.damagedRecords();
            }
        }
        if (!wroteAny) {
            throw new InputException(
                    range.isOpen()
                            ? folder + " holds no whole product. Let the instrument run for some seconds first."
                            : folder + " holds nothing in that time range. Times are UTC; widen --from and --to.");
        }
    }

    /** Damaged stretches of the archives that were passed over. */
    public long damagedRecords() {
        return damagedRecords;
    }

    private void export(ArchiveReader reader, Subfolders subfolders, LongConsumer progress, Consumer<Written> listener)
            throws IOException {
        EventsOnce once = new EventsOnce();
        Optional<Product> next = reader.next();
        while (next.isPresent()) {
            Stretch stretch = new Stretch(next.get());
            StretchExport export = new StretchExport(stretch, range, once, subfolders, maskInterval);
            Product last;
            do {
                last = next.get();
                export.add(last);
                cellsRead += last.cells();
                progress.accept(cellsRead);
                next = following(last, reader);
            } while (next.isPresent() && stretch.takes(last, next.get()));
            Optional<Written> written = export.finish();
            written.ifPresent(listener);
            wroteAny |= written.isPresent();
            if (next.isPresent() && !next.get().origin().equals(last.origin())) {
                once = new EventsOnce();
            }
        }
    }

    /** Passes over a product that was stored twice. */
    private static Optional<Product> following(Product last, ArchiveReader reader) throws IOException {
        Optional<Product> next;
        do {
            next = reader.next();
        } while (next.isPresent()
                && next.get().origin().equals(last.origin())
                && next.get().sequence() == last.sequence());
        return next;
    }
}
