package org.skua.internal.host.parquet;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** How each Java type is stored. NaN is stored as null, which SQL leaves out of sums and means. */
enum ColumnKind {
    BOOLEAN(boolean.class),
    INT(int.class),
    LONG(long.class),
    FLOAT(float.class),
    DOUBLE(double.class),
    TEXT(String.class),
    /** In microseconds, the finest that every engine reads. */
    TIME(Instant.class);

    private final Class<?> javaType;

    ColumnKind(Class<?> javaType) {
        this.javaType = javaType;
    }

    static ColumnKind of(Class<?> javaType) {
        return Arrays.stream(values())
                .filter(kind -> kind.javaType == javaType)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no column can hold a " + javaType));
    }

    Type named(String name) {
        return switch (this) {
            case BOOLEAN -> Types.required(PrimitiveTypeName.BOOLEAN).named(name);
            case INT -> Types.required(PrimitiveTypeName.INT32).named(name);
            case LONG -> Types.required(PrimitiveTypeName.INT64).named(name);
            case FLOAT -> Types.optional(PrimitiveTypeName.FLOAT).named(name);
            case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
            case TEXT ->
                Types.required(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(name);
            case TIME ->
                Types.required(PrimitiveTypeName.INT64)
                        .as(LogicalTypeAnnotation.timestampType(true, TimeUnit.MICROS))
                        .named(name);
        };
    }

    boolean isNull(Object value) {
        return (this == FLOAT || this == DOUBLE) && Double.isNaN(((Number) value).doubleValue());
    }

    void write(Object value, RecordConsumer out) {
        switch (this) {
            case BOOLEAN -> out.addBoolean((Boolean) value);
            case INT -> out.addInteger((Integer) value);
            case LONG -> out.addLong((Long) value);
            case FLOAT -> out.addFloat((Float) value);
            case DOUBLE -> out.addDouble((Double) value);
            case TEXT -> out.addBinary(Binary.fromString((String) value));
            case TIME -> out.addLong(micros((Instant) value));
        }
    }

    Object read(ColumnReader in) {
        return switch (this) {
            case BOOLEAN -> in.getBoolean();
            case INT -> in.getInteger();
            case LONG -> in.getLong();
            case FLOAT -> in.getCurrentDefinitionLevel() == 0 ? Float.NaN : in.getFloat();
            case DOUBLE -> in.getCurrentDefinitionLevel() == 0 ? Double.NaN : in.getDouble();
            case TEXT -> in.getBinary().toStringUsingUTF8();
            case TIME -> Instant.EPOCH.plus(in.getLong(), ChronoUnit.MICROS);
        };
    }

    private static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }
}
