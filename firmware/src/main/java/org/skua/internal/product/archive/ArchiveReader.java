package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Product;

/**
 * Reads an archive in the order in which it was made, one product in memory at a time, and passes over damage. A writer
 * may be at work on it. One thread at a time may call it.
 */
public final class ArchiveReader implements Closeable {
    private final RecordScanner scanner;
    private final Optional<Instant> from;
    private final Optional<Instant> to;
    private long undecodable;

    private ArchiveReader(RecordScanner scanner, Optional<Instant> from, Optional<Instant> to) {
        this.scanner = scanner;
        this.from = from;
        this.to = to;
    }

    /** The archives in a folder, by name: the folder itself, and those just inside it. */
    public static List<Path> find(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        List<Path> archives = new ArrayList<>();
        try (Stream<Path> inside = Files.list(folder)) {
            for (Path candidate : Stream.concat(
                            Stream.of(folder), inside.filter(Files::isReadable).sorted())
                    .toList()) {
                if (!ArchiveFiles.list(candidate).isEmpty()) {
                    archives.add(candidate);
                }
            }
        }
        return archives;
    }

    public static ArchiveReader open(Path archive) throws IOException {
        return open(archive, Optional.empty(), Optional.empty());
    }

    /** Gives only the products that overlap [from, to). With either bound, those that have no UTC are left out. */
    public static ArchiveReader open(Path archive, Optional<Instant> from, Optional<Instant> to) throws IOException {
        return new ArchiveReader(new RecordScanner(ArchiveFiles.list(archive)), from, to);
    }

    /** The last intact product of an archive. */
    public static Optional<Position> lastPosition(Path archive) throws IOException {
        List<Path> files = ArchiveFiles.list(archive);
        Optional<Position> last = Optional.empty();
        for (int i = files.size() - 1; i >= 0 && last.isEmpty(); i--) {
            try (RecordScanner records = new RecordScanner(List.of(files.get(i)))) {
                for (var header = records.next(); header.isPresent(); header = records.next()) {
                    if (records.record(header.get()).isPresent()) {
                        last = Optional.of(header.get().position());
                    }
                }
            }
        }
        return last;
    }

    /** The next product, or empty at the end. */
    public Optional<Product> next() throws IOException {
        // A clock can step back, so a record past the range does not end the search.
        for (var header = scanner.next(); header.isPresent(); header = scanner.next()) {
            Optional<byte[]> record = inRange(header.get()) ? scanner.record(header.get()) : Optional.empty();
            if (record.isPresent()) {
                try {
                    return Optional.of(RecordCodec.decode(header.get(), record.get()));
                } catch (IllegalArgumentException malformed) {
                    undecodable++;
                }
            }
        }
        return Optional.empty();
    }

    /** Damaged stretches passed over so far: each cost at least one record. */
    public long damagedRecords() {
        return scanner.damaged() + undecodable;
    }

    @Override
    public void close() throws IOException {
        scanner.close();
    }

    private boolean inRange(RecordHeader header) {
        return (from.isEmpty() || header.endSeconds() > Axes.unixSeconds(from))
                && (to.isEmpty() || header.startSeconds() < Axes.unixSeconds(to));
    }
}
