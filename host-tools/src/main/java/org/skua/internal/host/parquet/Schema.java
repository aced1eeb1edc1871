package org.skua.internal.host.parquet;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;

/** A record class as a table: each component is a column, so that {@code frequencyHz} is {@code frequency_hz}. Immutable. */
public final class Schema<T extends Record> {
    private record Column(String name, ColumnKind kind, Method accessor) {}

    private final List<Column> columns = new ArrayList<>();
    private final Constructor<T> constructor;
    private final MessageType message;

    /**
     * {@code otherNames} gives the column of each component whose own name will not do, such as {@code class}, which
     * Java reserves.
     */
    public Schema(Class<T> type, Map<String, String> otherNames) {
        RecordComponent[] components = type.getRecordComponents();
        for (RecordComponent component : components) {
            String snake = component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            columns.add(new Column(
                    otherNames.getOrDefault(component.getName(), snake), ColumnKind.of(component.getType()), accessor));
        }
        try {
            constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException impossible) {
            throw new IllegalStateException(impossible);
        }
        constructor.setAccessible(true);
        message = new MessageType(
                "skua",
                columns.stream()
                        .map(column -> column.kind().named(column.name()))
                        .toList());
    }

    MessageType message() {
        return message;
    }

    void write(T row, RecordConsumer out) {
        out.startMessage();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            Object value = valueOf(row, column);
            if (!column.kind().isNull(value)) {
                out.startField(column.name(), i);
                column.kind().write(value, out);
                out.endField(column.name(), i);
            }
        }
        out.endMessage();
    }

    /** Takes one value from the reader of each column. */
    T read(List<ColumnReader> readers) {
        Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = columns.get(i).kind().read(readers.get(i));
            readers.get(i).consume();
        }
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static Object valueOf(Record row, Column column) {
        try {
            return column.accessor().invoke(row);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
