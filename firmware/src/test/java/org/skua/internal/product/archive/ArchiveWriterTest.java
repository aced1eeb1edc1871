package org.skua.internal.product.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.product.archive.Archives.NO_QUOTA;
import static org.skua.internal.product.archive.Archives.positions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;
import org.skua.internal.support.InputException;

class ArchiveWriterTest {
    @TempDir
    Path folder;

    private long bytesOnDisk() throws IOException {
        return ArchiveFiles.list(folder).stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
    }

    @Test
    void keepsTheOrderOfRunsWhateverTheClockSays() throws IOException {
        List<Product> all = new ArrayList<>();
        for (List<Product> run :
                List.of(Products.run(9, 3, 16), Products.run(1, 3, 16, Instant.EPOCH), Products.run(5, 3, 16))) {
            Archives.write(folder, NO_QUOTA, run);
            all.addAll(run);
        }

        Products.assertSame(Archives.read(folder), all);
    }

    @Test
    void staysWithinItsQuotaByDeletingItsOwnOldestFiles() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.skua"), "not the archive's");
        Archives.write(folder, NO_QUOTA, Products.run(1, 20, 64));
        List<Product> products = Products.run(2, 150, 64);
        ArchiveStore store = ArchiveStore.open(folder, 80_000);
        for (Product product : products) {
            store.deliver(product);
            assertThat(bytesOnDisk()).isEqualTo(store.status().storedBytes()).isLessThanOrEqualTo(80_000);
        }
        store.close();

        List<Product> kept = Archives.read(folder);
        assertThat(bytesOnDisk()).isGreaterThan(68_000);
        assertThat(positions(kept)).isEqualTo(positions(products.subList(150 - kept.size(), 150)));
        assertThat(notes).exists();
    }

    @Test
    void aLoweredQuotaHoldsFromTheNextProduct() throws IOException {
        List<Product> products = Products.run(1, 50, 64);
        ArchiveStore store = ArchiveStore.open(folder, NO_QUOTA);
        products.subList(0, 49).forEach(store::deliver);
        store.setRetention(Retention.quotaOnly(10_000));
        store.deliver(products.get(49));
        store.close();

        assertThat(bytesOnDisk()).isBetween(1L, 10_000L);
    }

    @Test
    void aProductCanBeReadWhileTheWriterIsStillOpen() throws IOException {
        try (ArchiveWriter writer = ArchiveWriter.open(folder, NO_QUOTA)) {
            writer.offer(Products.any(1));
            Products.await(() -> writer.status().productsStored() == 1);

            assertThat(Archives.read(folder)).hasSize(1);
        }
    }

    @Test
    void aFaultOfTheDiskIsCountedAndHeals() throws IOException {
        List<Product> products = Products.run(1, 4, 16);
        Path archive = folder.resolve("archive");
        ArchiveStore store = ArchiveStore.open(archive, NO_QUOTA);
        store.deliver(products.get(0));

        Files.move(archive, folder.resolve("moved"));
        Files.createFile(archive);
        store.deliver(products.get(1));
        store.deliver(products.get(2));
        assertThat(store.status().fault()).get().asString().contains(archive.toString());

        Files.delete(archive);
        store.deliver(products.get(3));
        store.close();
        assertThat(store.status().fault()).isEmpty();
        assertThat(store.status().productsLost()).isEqualTo(2);
        assertThat(positions(Archives.read(archive))).containsExactly(new Position(1, 3));
    }

    @Test
    void refusesASecondWriterUntilTheFirstHasGone() throws IOException {
        try (ArchiveWriter first = ArchiveWriter.open(folder, NO_QUOTA)) {
            assertThatThrownBy(() -> ArchiveWriter.open(folder.resolve("."), NO_QUOTA))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("another Skua");
            first.put(Products.any(1));
        }
        Archives.write(folder, NO_QUOTA, List.of(Products.any(2)));

        assertThat(Archives.read(folder)).hasSize(2);
    }

    @Test
    void refusesAFileForAFolder() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));

        assertThatThrownBy(() -> ArchiveWriter.open(file.resolve("archive"), NO_QUOTA))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is a file");
    }
}
