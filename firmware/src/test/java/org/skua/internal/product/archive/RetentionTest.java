package org.skua.internal.product.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.skua.internal.product.archive.Archives.NO_QUOTA;
import static org.skua.internal.product.archive.Archives.positions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;

class RetentionTest {
    private static final long QUOTA = 400_000;
    private static final List<Product> PRODUCTS = Products.run(1, 700, 64);

    @TempDir
    Path storage;

    private Path folder() {
        return ArchiveWriter.folderIn(storage);
    }

    private ArchiveStore open(long quotaBytes) {
        return ArchiveStore.open(folder(), Archives.trimming(quotaBytes), storage.resolve("number"));
    }

    private long bytesOnDisk() throws IOException {
        try (var files = Files.list(folder())) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }

    @ParameterizedTest
    @CsvSource({"1000, 64, 5000, 1000", "1000, 64, 500, 436", "1000, 64, 100, 50", "1000, 0, 100, 100"})
    void theReserveComesOffTheDiskButLeavesHalfOfIt(long quota, long reserve, long room, long budget) {
        assertThat(new Retention(quota, OptionalLong.of(reserve), 0).budgetBytes(room))
                .isEqualTo(budget);
        assertThat(Retention.quotaOnly(quota).budgetBytes(room)).isEqualTo(quota);
    }

    @Test
    void eventsAndCountersOutliveTheBulkAndAllThatGoesIsCounted() throws IOException {
        ArchiveStore store = open(QUOTA);
        long written = 0;
        for (Product product : PRODUCTS) {
            store.deliver(product);
            written += RecordCodec.encode(product).length;
            assertThat(bytesOnDisk()).isEqualTo(store.status().storedBytes()).isLessThanOrEqualTo(QUOTA);
        }
        store.close();
        Holdings holdings = store.status().holdings();

        List<Product> kept = Archives.read(folder());
        int deleted = PRODUCTS.size() - kept.size();
        int whole = (int) kept.stream().filter(Product::hasFlags).count();
        List<Product> expected = new ArrayList<>(PRODUCTS.subList(deleted, PRODUCTS.size()));
        expected.subList(0, kept.size() - whole).replaceAll(Product::withoutBulk);
        Products.assertSame(kept, expected);
        assertThat(whole).isPositive().isLessThan(kept.size());
        assertThat(holdings.productsDeleted()).isPositive().isEqualTo(deleted);
        assertThat(holdings.productsTrimmed()).isEqualTo(PRODUCTS.size() - whole);
        assertThat(holdings.bytesDeleted()).isEqualTo(written - bytesOnDisk());
        assertThat(holdings.reachSeconds()).isCloseTo(whole, withinPercentage(0.01));
        assertThat(holdings.eventsReachSeconds()).isCloseTo(kept.size(), withinPercentage(0.01));
        assertThat(holdings.capacitySeconds()).isCloseTo(QUOTA * 700.0 / written, withinPercentage(10));
    }

    @Test
    void aLoweredQuotaIsMetByTrimmingAndAReaderUnderWayMissesNothingThatIsLeft() throws IOException {
        ArchiveStore store = open(3 * QUOTA);
        PRODUCTS.subList(0, 400).forEach(store::deliver);
        try (ArchiveReader reader = ArchiveReader.open(folder())) {
            assertThat(reader.next()).isPresent();
            store.setRetention(new Retention(QUOTA + QUOTA / 2, OptionalLong.empty(), 0.9));
            PRODUCTS.subList(400, 500).forEach(store::deliver);
            store.close();

            assertThat(bytesOnDisk()).isLessThanOrEqualTo(QUOTA + QUOTA / 2);
            assertThat(store.status().holdings().productsDeleted()).isZero();
            List<Product> read = Archives.readAll(reader);
            assertThat(positions(read))
                    .startsWith(positions(PRODUCTS.subList(1, 400)).toArray(Position[]::new));
            assertThat(reader.damagedRecords()).isZero();
        }
    }

    @Test
    void damageToATrimmedFileCostsOneRecordOrThoseThatLeanOnIt() throws IOException {
        Archives.write(folder(), NO_QUOTA, PRODUCTS.subList(0, 100));
        Path whole = ArchiveFiles.list(folder()).get(0);
        Path trimmed;
        try (Trimming trimming = new Trimming(folder(), whole)) {
            while (trimming.step()) {
                assertThat(ArchiveFiles.entries(folder())).containsExactly(whole);
            }
            trimmed = trimming.finish();
        }
        // A kill at this point leaves both files.
        Products.assertSame(Archives.read(folder()), PRODUCTS.subList(0, 100));
        Files.delete(whole);

        byte[] content = Files.readAllBytes(trimmed);
        content[content.length - 1] ^= 1;
        content[RecordCodec.PREFIX_BYTES + 9] ^= 1;
        Files.write(trimmed, content);

        assertThat(positions(Archives.read(folder()))).isEqualTo(positions(PRODUCTS.subList(64, 99)));
    }

    @Test
    void aCopyOfAnUnfinishedFileDoesNotHideTheRestOfItsTrimmedForm() throws IOException {
        Archives.write(folder(), NO_QUOTA, PRODUCTS.subList(0, 10));
        Path whole = ArchiveFiles.list(folder()).get(0);
        try (Trimming trimming = new Trimming(folder(), whole)) {
            while (trimming.step()) {
                assertThat(trimming.products()).isLessThanOrEqualTo(10);
            }
            trimming.finish();
        }
        // A nightly copy took the file when it had one product, and the next night found it trimmed.
        Files.write(whole, RecordCodec.encode(PRODUCTS.get(0)));

        List<Product> expected = new ArrayList<>(PRODUCTS.subList(0, 10));
        expected.subList(1, 10).replaceAll(Product::withoutBulk);
        Products.assertSame(Archives.read(folder()), expected);
    }

    @Test
    void aFileThatCannotBeTrimmedGoesAloneAndCostsNoOlderEvents() throws IOException {
        Retention roomyForEvents = new Retention(QUOTA, OptionalLong.empty(), 0.9);
        Archives.write(folder(), roomyForEvents, PRODUCTS.subList(0, 300));
        List<Path> trimmed = ArchiveFiles.entries(folder()).stream()
                .filter(ArchiveFiles::isTrimmed)
                .toList();
        byte[] ofALaterRelease = new byte[RecordHeader.BYTES];
        new RecordHeader(2, 0, 0, new Position(1, 0), 0, 1).writeInto(ofALaterRelease);
        Path unreadable = Files.write(ArchiveFiles.list(folder()).get(0), ofALaterRelease);

        Archives.write(folder(), roomyForEvents, PRODUCTS.subList(300, 350));

        assertThat(unreadable).doesNotExist();
        assertThat(trimmed).isNotEmpty().allMatch(Files::exists);
    }

    @Test
    void numberingGoesOnWhenTheFolderHasBeenMovedAway() throws IOException {
        Files.createDirectory(folder());
        Files.createFile(ArchiveFiles.path(folder(), 9_000_000_000L));
        for (int start = 1; start <= 2; start++) {
            try (ArchiveWriter writer = ArchiveWriter.inStorage(storage, Retention.quotaOnly(NO_QUOTA))) {
                writer.put(PRODUCTS.get(0));
            }

            assertThat(ArchiveFiles.path(folder(), 9_000_000_000L + start)).isNotEmptyFile();
            Files.move(folder(), storage.resolve("moved-" + start));
        }
    }
}
