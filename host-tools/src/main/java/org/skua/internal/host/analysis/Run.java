package org.skua.internal.host.analysis;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.ArchiveReader;

/** The products of one run of the firmware, as they follow each other in an archive. For one thread. */
public final class Run {
    private final Origin origin;
    private final ArchiveReader reader;
    private final Consumer<Product> onRead;
    private Optional<Product> ahead;

    Run(Product first, ArchiveReader reader, Consumer<Product> onRead) {
        this.reader = reader;
        this.onRead = onRead;
        origin = first.origin();
        ahead = Optional.of(first);
    }

    public Origin origin() {
        return origin;
    }

    public boolean hasNext() {
        return ahead.isPresent() && ahead.get().origin().equals(origin);
    }

    /** Passes over a product that was stored twice. */
    public Product next() throws IOException {
        Product product = ahead.orElseThrow();
        do {
            ahead = reader.next();
        } while (hasNext() && ahead.orElseThrow().sequence() == product.sequence());
        onRead.accept(product);
        return product;
    }

    /** The first product of the archive's next run. */
    Optional<Product> following() throws IOException {
        while (hasNext()) {
            next();
        }
        return ahead;
    }
}
