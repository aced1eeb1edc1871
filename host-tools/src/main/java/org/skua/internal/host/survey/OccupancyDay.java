package org.skua.internal.host.survey;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.output.ProductLedger;
import org.skua.internal.host.parquet.RowReader;
import org.skua.internal.product.Product;

/**
 * Adds products to the occupancy of one day of one run. A row is a sum, which cannot tell what went into it, so the
 * file's footer lists the products that it holds. For one thread.
 */
final class OccupancyDay implements Closeable {
    private final LocalDate date;
    private final Path file;
    private final Path workshop;
    private final ProductLedger ledger;
    private @Nullable Minute minute;
    private @Nullable Merge<OccupancyRow> merge;

    OccupancyDay(Partitions partitions, LocalDate date) throws IOException {
        this.date = date;
        file = partitions.file(date, "");
        workshop = partitions.workshop();
        ledger = Files.exists(file) ? ledgerOf(file) : new ProductLedger();
    }

    private static ProductLedger ledgerOf(Path file) throws IOException {
        try (RowReader<OccupancyRow> reader = new RowReader<>(file, OccupancyRow.SCHEMA)) {
            return ProductLedger.parse(reader.notes());
        } catch (IllegalArgumentException malformed) {
            throw RowReader.unreadable(file, malformed);
        }
    }

    LocalDate date() {
        return date;
    }

    /** False if the file holds all of this product already. */
    boolean add(Product product) throws IOException {
        if (minute != null && !minute.takes(product)) {
            writeMinute();
        }
        if (minute == null && merge != null && !merge.takes(new Minute(product).row(0))) {
            // The clock has stepped back. The file is published before the ledger hears of this product.
            commit();
        }
        ProductLedger.News news = ledger.enter(product);
        if (news.any()) {
            if (minute == null) {
                minute = new Minute(product);
            }
            minute.add(product, news);
        }
        return news.any();
    }

    /** Replaces the file, if anything was new. */
    void commit() throws IOException {
        writeMinute();
        if (merge != null) {
            merge.finish(ledger.notes()).publish();
            merge = null;
        }
    }

    /** Drops what was not committed. */
    @Override
    public void close() throws IOException {
        if (merge != null) {
            merge.close();
        }
    }

    private void writeMinute() throws IOException {
        if (minute != null) {
            if (merge == null) {
                merge = new Merge<>(file, OccupancyRow.SCHEMA, OccupancyRow.ORDER, OccupancyRow::plus, workshop);
            }
            for (int channel = 0; channel < minute.channels(); channel++) {
                merge.add(minute.row(channel));
            }
            minute = null;
        }
    }
}
