package org.skua.internal.host.survey;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.skua.internal.host.parquet.RowReader;

/**
 * The events of one run whose ends no export has seen. They have small files of their own, because the row of an event
 * that ends must leave, and its final row may belong to another day. For one thread.
 */
final class OngoingEvents {
    private static final String SUFFIX = "-ongoing";

    private final Partitions partitions;
    private final Map<Long, EventRow> rows = new TreeMap<>();
    private final Set<Long> unsaved = new HashSet<>();
    private final Set<Path> staleFiles = new HashSet<>();

    OngoingEvents(Partitions partitions) throws IOException {
        this.partitions = partitions;
        for (Path file : partitions.existing(SUFFIX)) {
            try (RowReader<EventRow> reader = new RowReader<>(file, EventRow.SCHEMA)) {
                for (Optional<EventRow> row = reader.next(); row.isPresent(); row = reader.next()) {
                    rows.put(row.get().id(), row.get());
                }
            }
        }
    }

    void add(EventRow row) {
        if (rows.putIfAbsent(row.id(), row) == null) {
            unsaved.add(row.id());
        }
    }

    /** Forgets an event that has ended. */
    void remove(long id) {
        EventRow row = rows.remove(id);
        if (row != null && !unsaved.remove(id)) {
            staleFiles.add(fileOf(row));
        }
    }

    /** Brings the files up to date. */
    void save() throws IOException {
        if (!unsaved.isEmpty()) {
            // An earlier export may have seen the end of an event, and this one only its start.
            for (Path file : partitions.existing(EndedEvents.SUFFIX)) {
                EndedEvents.find(unsaved, file).forEach(this::remove);
            }
        }
        var rowsByFile = rows.values().stream().collect(Collectors.groupingBy(this::fileOf));
        rows.values().stream().filter(row -> unsaved.contains(row.id())).forEach(row -> staleFiles.add(fileOf(row)));
        for (Path file : staleFiles) {
            var kept = rowsByFile.get(file);
            if (kept == null) {
                Files.deleteIfExists(file);
                continue;
            }
            Draft<EventRow> draft = new Draft<>(file, EventRow.SCHEMA, partitions.workshop());
            for (EventRow row : kept) {
                draft.add(row);
            }
            draft.finish(Map.of());
            draft.publish();
        }
        unsaved.clear();
        staleFiles.clear();
    }

    private Path fileOf(EventRow row) {
        return partitions.file(Partitions.dateOf(row.startUtc()), SUFFIX);
    }
}
