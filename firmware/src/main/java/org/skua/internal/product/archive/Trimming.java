package org.skua.internal.product.archive;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.RecordScanner.Slot;
import org.skua.internal.support.DurableFiles;
import org.skua.internal.support.InputException;

/**
 * Copies the products of one file without their flags, spectra and cut-outs, one product a step so that storing never
 * waits long. The copy is a hidden draft until it is complete and on the disk, so a kill costs nothing. One thread at a
 * time may call it.
 */
final class Trimming implements Closeable {
    /** One record in so many stands alone, and is the dictionary of the rest. Damage to it costs them all. */
    private static final int KEY_EVERY = 64;

    private final Path source;
    private final Path draft;
    private final RecordScanner records;
    private final FileOutputStream copy;
    private byte[] dictionary = new byte[0];
    private long products;
    private long bytes;

    Trimming(Path folder, Path source) throws IOException {
        this.source = source;
        draft = draftIn(folder);
        records = RecordScanner.open(source);
        try {
            copy = new FileOutputStream(draft.toFile());
        } catch (IOException failed) {
            records.close();
            throw failed;
        }
    }

    static Path draftIn(Path folder) {
        return folder.resolve(".trimming");
    }

    Path source() {
        return source;
    }

    long products() {
        return products;
    }

    long bytes() {
        return bytes;
    }

    /** Copies the next product, and returns false if there was none. */
    boolean step() throws IOException {
        Optional<Slot> slot = records.next();
        Optional<Product> product;
        try {
            product = slot.isPresent() ? records.product(slot.get()) : Optional.empty();
        } catch (InputException ofALaterRelease) {
            throw new IOException(ofALaterRelease.getMessage(), ofALaterRelease);
        }
        if (product.isPresent()) {
            boolean key = products++ % KEY_EVERY == 0;
            byte[] record = RecordCodec.encode(product.get().withoutBulk(), key ? new byte[0] : dictionary);
            dictionary = key ? RecordCodec.dictionaryOf(record) : dictionary;
            copy.write(record);
            bytes += record.length;
        }
        return slot.isPresent();
    }

    /** Syncs the copy and gives it its final name. The caller then deletes the source. */
    Path finish() throws IOException {
        copy.getFD().sync();
        Path named = Files.move(draft, ArchiveFiles.trimmed(source), StandardCopyOption.ATOMIC_MOVE);
        DurableFiles.syncName(named);
        return named;
    }

    /** Throws away a copy that is not finished. */
    @Override
    public void close() throws IOException {
        try (records;
                copy) {
            Files.deleteIfExists(draft);
        }
    }
}
