package org.skua.internal.host.survey;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.parquet.RowReader;
import org.skua.internal.host.parquet.Schema;

/** Merges sorted rows with those of a sorted file, which need not exist, into a draft of that file. For one thread. */
final class Merge<T extends Record> implements Closeable {
    private final Comparator<T> order;
    private final BinaryOperator<T> combine;
    private final @Nullable RowReader<T> earlier;
    private final Draft<T> draft;
    private Optional<T> nextEarlier;
    private @Nullable T held;
    private long newRows;

    /**
     * Opens the file.
     *
     * @param order rows that it finds equal become one
     * @param combine makes that one, of the row that came first and the row that came later
     */
    Merge(Path file, Schema<T> schema, Comparator<T> order, BinaryOperator<T> combine, Path workshop)
            throws IOException {
        this.order = order;
        this.combine = combine;
        earlier = Files.exists(file) ? new RowReader<>(file, schema) : null;
        nextEarlier = readEarlier();
        draft = new Draft<>(file, schema, workshop);
    }

    /** False for a row whose place has been passed, which needs a new merge. */
    boolean takes(T row) {
        return held == null || order.compare(held, row) <= 0;
    }

    void add(T row) throws IOException {
        while (nextEarlier.isPresent() && order.compare(nextEarlier.get(), row) <= 0) {
            passEarlier();
        }
        if (held != null && order.compare(held, row) == 0) {
            held = combine.apply(held, row);
        } else {
            hold(row);
            newRows++;
        }
    }

    /** Rows that were equal to no other. */
    long newRows() {
        return newRows;
    }

    boolean isOfNewFile() {
        return earlier == null;
    }

    Draft<T> finish(Map<String, String> notes) throws IOException {
        while (nextEarlier.isPresent()) {
            passEarlier();
        }
        hold(null);
        draft.finish(notes);
        close();
        return draft;
    }

    @Override
    public void close() throws IOException {
        if (earlier != null) {
            earlier.close();
        }
    }

    private void passEarlier() throws IOException {
        hold(nextEarlier.orElseThrow());
        nextEarlier = readEarlier();
    }

    /** The last row is held back, since the next may have to be combined with it. */
    private void hold(@Nullable T row) throws IOException {
        if (held != null) {
            draft.add(held);
        }
        held = row;
    }

    private Optional<T> readEarlier() {
        return earlier == null ? Optional.empty() : earlier.next();
    }
}
