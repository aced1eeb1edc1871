package org.skua.internal.host.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A table of numbers, times and fixed words. No text from an input goes in one, so nothing needs quotes and no
 * spreadsheet finds a formula. For one thread.
 */
final class CsvTable<T> {
    record Column<T>(String name, Function<T, Object> value) {}

    private final Writer text;
    private final List<Column<T>> columns;

    CsvTable(Writer text, List<Column<T>> columns) throws IOException {
        this.text = text;
        this.columns = columns;
        line(Column::name);
    }

    void add(T item) throws IOException {
        line(column -> column.value().apply(item).toString());
    }

    private void line(Function<Column<T>, String> field) throws IOException {
        text.write(columns.stream().map(field).collect(Collectors.joining(",", "", "\n")));
    }
}
