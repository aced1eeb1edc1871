package org.skua.internal.product.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.skua.internal.product.Product;

final class Archives {
    static final long NO_QUOTA = Long.MAX_VALUE;

    private Archives() {}

    static void write(Path folder, long quotaBytes, List<Product> products) {
        try (ArchiveWriter writer = ArchiveWriter.open(folder, quotaBytes)) {
            products.forEach(writer::put);
        }
    }

    static void write(Path folder, Retention retention, List<Product> products) {
        ArchiveStore store = ArchiveStore.open(folder, retention, folder.resolve(".number"));
        products.forEach(store::deliver);
        store.close();
    }

    /** A quota of which trimmed products may take a quarter. */
    static Retention trimming(long quotaBytes) {
        return new Retention(quotaBytes, OptionalLong.empty(), 0.25);
    }

    static List<Product> read(Path folder) throws IOException {
        try (ArchiveReader reader = ArchiveReader.open(folder)) {
            return readAll(reader);
        }
    }

    static List<Product> readAll(ArchiveReader reader) throws IOException {
        List<Product> products = new ArrayList<>();
        for (var product = reader.next(); product.isPresent(); product = reader.next()) {
            products.add(product.get());
        }
        return products;
    }

    static List<Position> positions(List<Product> products) {
        return products.stream().map(Position::of).toList();
    }
}
