package org.skua.internal.host.survey;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.skua.internal.host.parquet.RowReader;

/** Adds events that have ended to the file of one day of one run. Such a row never changes. For one thread. */
final class EndedEvents implements Closeable {
    static final String SUFFIX = "";

    /** The footer bounds the ids in the file, so that a search for an id reads few files. */
    private static final String LEAST_ID = "least_id";

    private static final String GREATEST_ID = "greatest_id";

    private record Ids(long least, long greatest) {
        static final Ids NONE = new Ids(Long.MAX_VALUE, Long.MIN_VALUE);

        boolean mayHold(long id) {
            return least <= id && id <= greatest;
        }
    }

    private final Merge<EventRow> merge;
    private Ids ids = Ids.NONE;

    EndedEvents(Path file, Path workshop) throws IOException {
        if (Files.exists(file)) {
            try (RowReader<EventRow> reader = new RowReader<>(file, EventRow.SCHEMA)) {
                ids = idsOf(reader, file);
            }
        }
        merge = new Merge<>(file, EventRow.SCHEMA, EventRow.ORDER, (first, again) -> first, workshop);
    }

    /** Those of these ids that a file holds. */
    static Set<Long> find(Set<Long> wanted, Path file) throws IOException {
        Set<Long> found = new HashSet<>();
        try (RowReader<EventRow> reader = new RowReader<>(file, EventRow.SCHEMA)) {
            if (wanted.stream().anyMatch(idsOf(reader, file)::mayHold)) {
                for (Optional<EventRow> row = reader.next(); row.isPresent(); row = reader.next()) {
                    row.map(EventRow::id).filter(wanted::contains).ifPresent(found::add);
                }
            }
        }
        return found;
    }

    private static Ids idsOf(RowReader<EventRow> reader, Path file) {
        try {
            return new Ids(
                    Long.parseLong(reader.notes().getOrDefault(LEAST_ID, "")),
                    Long.parseLong(reader.notes().getOrDefault(GREATEST_ID, "")));
        } catch (NumberFormatException malformed) {
            throw RowReader.unreadable(file, malformed);
        }
    }

    boolean takes(EventRow row) {
        return merge.takes(row);
    }

    void add(EventRow row) throws IOException {
        merge.add(row);
        ids = new Ids(Math.min(ids.least(), row.id()), Math.max(ids.greatest(), row.id()));
    }

    long newRows() {
        return merge.newRows();
    }

    /** The finished draft; empty if it would only repeat the file. */
    Optional<Draft<EventRow>> finish() throws IOException {
        Draft<EventRow> draft =
                merge.finish(Map.of(LEAST_ID, Long.toString(ids.least()), GREATEST_ID, Long.toString(ids.greatest())));
        if (merge.isOfNewFile() || merge.newRows() > 0) {
            return Optional.of(draft);
        }
        draft.discard();
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        merge.close();
    }
}
