package org.skua.internal.host.parquet;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.RecordConsumer;
import org.jspecify.annotations.Nullable;

/** Writes a new Parquet file, with one row group in memory. The file is unreadable until it is finished. For one thread. */
public final class RowWriter<T extends Record> {
    // Parquet's defaults suit a cluster, and would take hundreds of megabytes for each open file.
    private static final long ROW_GROUP_BYTES = 2 << 20;
    private static final int PAGE_BYTES = 1 << 16;
    private static final int DICTIONARY_BYTES = 1 << 15;

    private final Path file;
    private final Support<T> support;
    private final ParquetWriter<T> writer;

    public RowWriter(Path file, Schema<T> schema) throws IOException {
        this.file = file;
        support = new Support<>(schema);
        GzipPages codec = new GzipPages();
        writer = new Builder<>(file, support)
                .withCodecFactory(codec)
                .withCompressionCodec(codec.getCodecName())
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withPageSize(PAGE_BYTES)
                .withDictionaryPageSize(DICTIONARY_BYTES)
                .build();
    }

    public void add(T row) throws IOException {
        try {
            writer.write(row);
        } catch (IOException full) {
            throw explained(full);
        }
    }

    /** Writes the footer, with these notes in it, and waits until the disk has the whole file. */
    public void finish(Map<String, String> notes) throws IOException {
        support.notes = notes;
        try (FileChannel channel = FileChannel.open(file, WRITE)) {
            writer.close();
            channel.force(true);
        } catch (IOException full) {
            throw explained(full);
        }
    }

    private static IOException explained(IOException full) {
        return new IOException(
                "cannot write the results (" + full.getMessage() + "). Make room, or give another --out.", full);
    }

    private static final class Support<T extends Record> extends WriteSupport<T> {
        private final Schema<T> schema;
        private Map<String, String> notes = Map.of();
        private @Nullable RecordConsumer out;

        Support(Schema<T> schema) {
            this.schema = schema;
        }

        @Override
        @SuppressWarnings("deprecation") // still abstract
        public WriteContext init(Configuration unused) {
            return new WriteContext(schema.message(), Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
            out = consumer;
        }

        @Override
        public void write(T row) {
            schema.write(row, Objects.requireNonNull(out));
        }

        @Override
        public FinalizedWriteContext finalizeWrite() {
            return new FinalizedWriteContext(notes);
        }
    }

    private static final class Builder<T> extends ParquetWriter.Builder<T, Builder<T>> {
        private final WriteSupport<T> support;

        Builder(Path file, WriteSupport<T> support) {
            super(new LocalOutputFile(file));
            this.support = support;
        }

        @Override
        protected Builder<T> self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // still abstract
        protected WriteSupport<T> getWriteSupport(Configuration unused) {
            return support;
        }
    }
}
