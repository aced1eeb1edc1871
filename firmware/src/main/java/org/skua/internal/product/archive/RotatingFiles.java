package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Product;
import org.skua.internal.support.DurableFiles;

/**
 * Appends records to the numbered files of a folder, within what a {@link Retention} allows. It never writes to a file
 * that it did not make, so what a kill has torn stays at the end of its own file. After a failure it can be called
 * again. One thread at a time may call it.
 */
final class RotatingFiles implements Closeable {
    private static final long MAX_FILE_BYTES = 16 << 20;

    /** Room is made a file at a time. With at least so many files, giving one up leaves the archive nearly full. */
    private static final int MIN_FILES = 16;

    /** A write may need this much beyond its own bytes, for whole blocks and the file system's records. */
    static final long SLACK_BYTES = 64 << 10;

    /** The present rate is a mean over about so many products. */
    private static final double RATE_PRODUCTS = 60;

    private final Path folder;
    private final Numbering numbering;
    private final Consumer<Position> onUnconfirmed;
    private final OldFiles old;
    private final List<Position> unsynced = new ArrayList<>();
    private final Reach wholeReach = new Reach();
    private final Reach eventsReach = new Reach();
    private @Nullable FileChannel file;
    private Path path;
    private long fileBytes;
    private long surveyedStamp;
    private long budgetBytes;
    private double endSeconds = Double.NaN;
    private double recentBytes;
    private double recentSeconds;

    /** @param onUnconfirmed told of each product that was appended, but may not be on the disk since its sync failed */
    RotatingFiles(Path folder, Numbering numbering, Consumer<Position> onUnconfirmed) {
        this.onUnconfirmed = onUnconfirmed;
        this.folder = folder;
        this.numbering = numbering;
        old = new OldFiles(folder);
        path = folder;
    }

    /** The number of the newest file. No later record goes to a file with a lower one. */
    long number() {
        return file == null ? numbering.last() : ArchiveFiles.number(path);
    }

    Holdings holdings() {
        Optional<Path> current = fileBytes > 0 ? Optional.of(path) : Optional.empty();
        return new Holdings(
                bytes(),
                wholeReach.seconds(old.oldestWhole().or(() -> current), endSeconds),
                eventsReach.seconds(old.oldest().or(() -> current), endSeconds),
                budgetBytes * recentSeconds / recentBytes,
                old.productsTrimmed(),
                old.productsDeleted(),
                old.bytesDeleted());
    }

    /** Stores all of a product or none of it. */
    void append(Product product, Retention retention) throws IOException {
        byte[] record = RecordCodec.encode(product);
        if (record.length > retention.quotaBytes()) {
            throw new IOException("one product takes " + record.length + " bytes, which is more than the quota");
        }
        // Room is made first, since on a full disk even an empty file may be refused.
        makeRoom(record.length, retention);
        while (true) {
            try {
                write(file == null ? create() : file, record);
                break;
            } catch (IOException failed) {
                boolean full = freeBytes() < record.length + SLACK_BYTES;
                if (!full || retention.reserveBytes().isEmpty() || !old.deleteOldest()) {
                    throw failed;
                }
            }
        }
        unsynced.add(Position.of(product));
        endSeconds = Axes.unixSeconds(product.end());
        double seconds = product.cells() * product.axes().cellSeconds();
        if (Double.isFinite(seconds)) {
            recentBytes += record.length - recentBytes / RATE_PRODUCTS;
            recentSeconds += seconds - recentSeconds / RATE_PRODUCTS;
        }
    }

    /** Waits until all that was appended is on the disk. */
    void sync() throws IOException {
        if (file == null || unsynced.isEmpty()) {
            return;
        }
        try {
            file.force(false);
        } catch (IOException failed) {
            // Linux reports a failed write-back once, and drops the data, so a second sync would prove nothing.
            unsynced.forEach(onUnconfirmed);
            unsynced.clear();
            endFile();
            throw failed;
        }
        unsynced.clear();
    }

    /** Takes stock of the folder, in which an operator may have deleted or added files. */
    void survey() throws IOException {
        surveyedStamp = folder.toFile().lastModified();
        List<Path> files = ArchiveFiles.entries(folder);
        files.forEach(each -> numbering.markUsed(ArchiveFiles.number(each)));
        old.survey(files.stream()
                .filter(each -> file == null || !each.equals(path))
                .toList());
    }

    @Override
    public void close() throws IOException {
        try (old) {
            endFile();
        }
    }

    private long bytes() {
        return old.bytes() + fileBytes;
    }

    private void makeRoom(int recordBytes, Retention retention) throws IOException {
        if (file != null && !Files.exists(path)) {
            endFile();
        }
        if (file == null || folder.toFile().lastModified() != surveyedStamp) {
            survey();
        }
        budgetBytes = retention.budgetBytes(freeBytes() + bytes());
        long fileLimit = Math.min(MAX_FILE_BYTES, budgetBytes / MIN_FILES);
        if (fileBytes > 0 && fileBytes + recordBytes > fileLimit) {
            endFile();
            survey();
        }
        long eventsBytes = (long) (retention.eventsShare() * budgetBytes);
        old.shrink(budgetBytes - fileBytes - recordBytes, eventsBytes > 0 ? fileLimit : 0, eventsBytes);
    }

    /** A file system that does not tell its size must not be taken for a full one. */
    private long freeBytes() {
        File disk = folder.toFile();
        long free = disk.getUsableSpace();
        return free == 0 && disk.getTotalSpace() == 0 ? Long.MAX_VALUE / 2 : free;
    }

    /** Syncs and closes the current file, so that the next record starts another. */
    private void endFile() throws IOException {
        try (FileChannel ending = file) {
            if (ending != null && fileBytes == 0) {
                Files.deleteIfExists(path);
            }
            sync();
        } finally {
            file = null;
            fileBytes = 0;
        }
    }

    private FileChannel create() throws IOException {
        path = ArchiveFiles.path(folder, numbering.next());
        FileChannel created = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        file = created;
        DurableFiles.syncName(path);
        return created;
    }

    private void write(FileChannel channel, byte[] record) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(record);
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, fileBytes + bytes.position());
            }
        } catch (IOException failed) {
            try {
                channel.truncate(fileBytes);
            } catch (IOException broken) {
                failed.addSuppressed(broken);
                endFile();
            }
            throw failed;
        }
        fileBytes += record.length;
    }
}
