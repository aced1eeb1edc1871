package org.skua.internal.product.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.product.archive.Archives.NO_QUOTA;
import static org.skua.internal.product.archive.Archives.positions;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;
import org.skua.internal.support.InputException;

class ArchiveReaderTest {
    enum Damage {
        FLIPPED_BIT,
        ZEROED,
        BYTES_MISSING,
        GARBAGE_INSIDE;

        byte[] of(byte[] record, Random random) {
            // The header is a small part of a record, and the more telling one.
            int at = 1 + random.nextInt(random.nextBoolean() ? RecordHeader.BYTES : record.length - 8);
            int end = random.nextInt(at + 4, record.length);
            byte[] garbage = new byte[4 + random.nextInt(40_000)];
            random.nextBytes(garbage);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(record, 0, at);
            switch (this) {
                case FLIPPED_BIT -> {
                    out.write(record[at] ^ (1 << random.nextInt(8)));
                    out.write(record, at + 1, record.length - at - 1);
                }
                case ZEROED -> out.writeBytes(new byte[record.length - at]);
                case BYTES_MISSING -> out.write(record, end, record.length - end);
                case GARBAGE_INSIDE -> {
                    out.writeBytes(garbage);
                    out.write(record, at, record.length - at);
                }
            }
            return out.toByteArray();
        }
    }

    private record Reading(List<Product> products, long damaged) {}

    private static final List<Product> PRODUCTS = Products.run(1, 6, 32);

    private static Reading read(byte[] content) throws IOException {
        Path folder = Files.createTempDirectory("skua-archive");
        Path file = Files.write(ArchiveFiles.path(folder, 1), content);
        try (ArchiveReader reader = ArchiveReader.open(folder)) {
            return new Reading(Archives.readAll(reader), reader.damagedRecords());
        } finally {
            Files.delete(file);
            Files.delete(folder);
        }
    }

    @Property(seed = "1", tries = 50)
    void aProductComesBack(@ForAll long seed) throws IOException {
        Product product = Products.any(seed);

        Products.assertSame(read(RecordCodec.encode(product)), new Reading(List.of(product), 0));
    }

    @Property(seed = "2", tries = 400)
    void damageCostsOnlyTheRecordThatItHits(
            @ForAll Damage damage, @ForAll @IntRange(max = 4) int victim, @ForAll long seed) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (Product product : PRODUCTS) {
            byte[] record = RecordCodec.encode(product);
            file.writeBytes(product.sequence() == victim ? damage.of(record, new Random(seed)) : record);
        }
        List<Product> others = new ArrayList<>(PRODUCTS);
        others.remove(victim);

        Reading reading = read(file.toByteArray());

        assertThat(positions(reading.products())).isEqualTo(positions(others));
        assertThat(reading.damaged()).isOne();
    }

    @Property(seed = "3", tries = 200)
    void aFileCutAnywhereGivesEveryWholeRecord(@ForAll long seed) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        List<Integer> ends = new ArrayList<>();
        for (Product product : PRODUCTS) {
            file.writeBytes(RecordCodec.encode(product));
            ends.add(file.size());
        }
        int cut = new Random(seed).nextInt(file.size() + 1);

        Reading reading = read(Arrays.copyOf(file.toByteArray(), cut));

        int whole = (int) ends.stream().filter(end -> end <= cut).count();
        assertThat(positions(reading.products())).isEqualTo(positions(PRODUCTS.subList(0, whole)));
        assertThat(reading.damaged()).isZero();
    }

    @Test
    void selectsByTimeInEveryRun(@TempDir Path folder) throws IOException {
        Archives.write(folder, NO_QUOTA, PRODUCTS);
        Archives.write(folder, NO_QUOTA, Products.run(2, 6, 32, Instant.EPOCH));
        Archives.write(folder, NO_QUOTA, Products.run(3, 6, 32, Products.EPOCH.plusSeconds(3)));

        try (ArchiveReader reader = ArchiveReader.open(
                folder, Optional.of(Products.EPOCH.plusMillis(2500)), Optional.of(Products.EPOCH.plusSeconds(4)))) {
            assertThat(positions(Archives.readAll(reader)))
                    .containsExactly(new Position(1, 2), new Position(1, 3), new Position(3, 0));
        }
    }

    @Test
    void givesEachProductOnceAndInOrderHoweverTheyWereStored(@TempDir Path folder) throws IOException {
        // The long run spans three of the reader's windows, and every file has products of each.
        List<Product> made = new ArrayList<>(Products.run(9, 17_000, 1));
        made.addAll(Products.run(2, 30, 1, Instant.EPOCH));
        made.addAll(Products.run(5, 30, 1));
        List<Product> stored = new ArrayList<>(made);
        stored.addAll(made.subList(16_900, 17_040));
        Collections.shuffle(stored, new Random(1));
        for (int i = 0; i < 10; i++) {
            Archives.write(folder, NO_QUOTA, stored.subList(i * stored.size() / 10, (i + 1) * stored.size() / 10));
        }
        Files.writeString(RunOrder.fileIn(folder), RunOrder.text(List.of(1L, 9L, 2L, 5L)));

        assertThat(positions(Archives.read(folder))).isEqualTo(positions(made));
    }

    @Test
    void prefersTheFullestCopyThatIsIntact(@TempDir Path folder) throws IOException {
        Archives.write(
                folder, NO_QUOTA, PRODUCTS.stream().map(Product::withoutBulk).toList());
        Archives.write(folder, NO_QUOTA, PRODUCTS.subList(0, 2));
        Archives.write(folder, NO_QUOTA, List.of(PRODUCTS.get(1).withoutSpectra()));
        Path whole = ArchiveFiles.list(folder).get(1);
        byte[] content = Files.readAllBytes(whole);
        content[content.length - 1] ^= 1;
        Files.write(whole, content);

        Products.assertSame(
                Archives.read(folder).subList(0, 3),
                List.of(
                        PRODUCTS.get(0),
                        PRODUCTS.get(1).withoutSpectra(),
                        PRODUCTS.get(2).withoutBulk()));
    }

    @Test
    void anAuthorityOrdersTheRunsThatItNamesAndTheRestKeepTheirPlaces() {
        assertThat(RunOrder.merge(List.of(1L, 4L), List.of(2L, 3L, 4L, 5L))).containsExactly(1L, 2L, 3L, 4L, 5L);
        assertThat(RunOrder.merge(List.of(1L, 4L, 2L, 9L), List.of(2L, 3L, 4L))).containsExactly(1L, 2L, 3L, 4L, 9L);
    }

    @Test
    void findsAnArchiveInAFolderOrJustInsideIt(@TempDir Path folder) throws IOException {
        Archives.write(folder.resolve("b"), NO_QUOTA, PRODUCTS);
        Archives.write(folder.resolve("a"), NO_QUOTA, PRODUCTS);
        Files.createDirectory(folder.resolve("empty"));

        assertThat(ArchiveReader.find(folder)).containsExactly(folder.resolve("a"), folder.resolve("b"));
        assertThat(ArchiveReader.find(folder.resolve("a"))).containsExactly(folder.resolve("a"));
        assertThat(ArchiveReader.find(folder.resolve("absent"))).isEmpty();
    }

    @Test
    void namesTheCureForALaterVersion() {
        byte[] record = new byte[RecordHeader.BYTES];
        new RecordHeader(2, 0, 0, new Position(1, 0), 0, 1).writeInto(record);

        assertThatThrownBy(() -> read(record))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("newer Skua");
    }
}
