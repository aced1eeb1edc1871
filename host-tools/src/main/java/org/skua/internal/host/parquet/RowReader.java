package org.skua.internal.host.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.skua.internal.support.InputException;

/**
 * Reads back what a {@link RowWriter} wrote, with one row group in memory. Any other file, or a damaged one, raises
 * {@link InputException}. For one thread.
 */
public final class RowReader<T extends Record> implements Closeable {
    private final Path file;
    private final Schema<T> schema;
    private final ParquetFileReader reader;
    private List<ColumnReader> columns = List.of();
    private long rowsLeftInGroup;

    public RowReader(Path file, Schema<T> schema) throws IOException {
        this.file = file;
        this.schema = schema;
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new GzipPages())
                .usePageChecksumVerification()
                .build();
        try {
            reader = ParquetFileReader.open(new LocalInputFile(file), options);
        } catch (IOException | RuntimeException damaged) {
            throw unreadable(file, damaged);
        }
        if (!reader.getFileMetaData().getSchema().equals(schema.message())) {
            reader.close();
            throw unreadable(file, new IOException("it has other columns"));
        }
    }

    /** The refusal of a file that is not as it was written. */
    public static InputException unreadable(Path file, Exception cause) {
        return new InputException(
                file + " is damaged, or was not written by this version of skua. Move it away and export again, which"
                        + " restores as much of it as the archive still holds.",
                cause);
    }

    /** The notes in the footer. */
    public Map<String, String> notes() {
        return reader.getFileMetaData().getKeyValueMetaData();
    }

    public Optional<T> next() {
        try {
            while (rowsLeftInGroup == 0) {
                PageReadStore group = reader.readNextRowGroup();
                if (group == null) {
                    return Optional.empty();
                }
                start(group);
            }
            rowsLeftInGroup--;
            return Optional.of(schema.read(columns));
        } catch (IOException | RuntimeException damaged) {
            throw unreadable(file, damaged);
        }
    }

    private void start(PageReadStore group) {
        MessageType message = schema.message();
        ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                group,
                new DummyRecordConverter(message).getRootConverter(),
                message,
                reader.getFileMetaData().getCreatedBy());
        columns = message.getColumns().stream().map(store::getColumnReader).toList();
        rowsLeftInGroup = group.getRowCount();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
