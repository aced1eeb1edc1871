package org.skua.internal.product.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.skua.internal.product.archive.Archives.NO_QUOTA;
import static org.skua.internal.product.archive.Archives.positions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;

class ArchiveShelfTest {
    @TempDir
    Path folder;

    private List<Product> fetch(Span span, int limit, LongPredicate withSpectra) throws IOException {
        ArchiveShelf shelf = new ArchiveShelf(folder);
        Transfer transfer = new Transfer(span);
        List<Product> products = new ArrayList<>();
        while (!transfer.isDone()) {
            byte[] piece = shelf.read(transfer.remaining(), transfer.offset(), limit, withSpectra);
            assertThat(piece.length).isLessThanOrEqualTo(limit);
            products.addAll(transfer.accept(piece));
        }
        return products;
    }

    /** All that {@code ?archive-fetch} gives, read as a file. */
    private List<Product> fetchAfter(Position last) throws IOException {
        ArchiveShelf shelf = new ArchiveShelf(folder);
        Path copy = Files.createTempDirectory(folder, "copy");
        try (var out = Files.newOutputStream(ArchiveFiles.path(copy, 1))) {
            long offset = 0;
            for (byte[] piece = shelf.after(last, 0); piece.length > 0; piece = shelf.after(last, offset)) {
                assertThat(piece.length).isLessThanOrEqualTo(ArchiveShelf.MAX_CHUNK_BYTES);
                out.write(piece);
                offset += piece.length;
            }
        }
        return Archives.read(copy);
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 1024, ArchiveShelf.MAX_CHUNK_BYTES})
    void givesASpanAcrossFilesInPiecesOfAnySize(int limit) throws IOException {
        List<Product> products = Products.run(8, 30, 32);
        Archives.write(folder, NO_QUOTA, Products.run(5, 30, 16));
        Archives.write(folder, 100_000, products);
        Archives.write(folder, NO_QUOTA, Products.run(3, 3, 16));

        Products.assertSame(fetch(new Span(8, 11, 22), limit, any -> true), products.subList(11, 23));
        Products.assertSame(fetch(new Span(8, 28, 99), limit, any -> true), products.subList(28, 30));
        Products.assertSame(
                fetch(new Span(8, 1, 2), limit, sequence -> sequence == 2),
                List.of(products.get(1).withoutSpectra(), products.get(2)));
        assertThat(fetch(new Span(4, 0, 99), limit, any -> true)).isEmpty();
    }

    @Test
    void listsItsRunsInPagesWithTheLiveOneLast() throws IOException {
        Archives.write(folder, NO_QUOTA, Products.run(5, 9, 16).subList(2, 9));
        Archives.write(folder, 100_000, Products.run(3, 30, 32));
        ArchiveShelf shelf = new ArchiveShelf(folder);
        Origin live = new Origin("renamed", 8, 4);
        StoredRun second = new StoredRun(new Origin("mast", 7, 3), 0, 29, false);

        assertThat(shelf.runs(live, -1, 2))
                .containsExactly(new StoredRun(new Origin("mast", 7, 5), 2, 8, false), second);
        assertThat(shelf.runs(live, 3, 2)).containsExactly(second, new StoredRun(live, 0, -1, true));

        Archives.write(folder, NO_QUOTA, Products.run(4, 2, 16));
        assertThat(shelf.runs(live, 4, 2)).containsExactly(new StoredRun(live, 0, 1, true));
    }

    @Test
    void givesTrimmedProductsOnlyToThoseWhoAskForASpan() throws IOException {
        Archives.write(folder, Archives.trimming(200_000), Products.run(1, 300, 64));
        List<Product> left = Archives.read(folder);
        List<Product> whole = left.stream().filter(Product::hasFlags).toList();
        assertThat(whole).hasSizeLessThan(left.size());

        Products.assertSame(fetch(new Span(1, 0, 299), 4096, any -> true), left);
        assertThat(positions(fetchAfter(new Position(1, 2)))).isEqualTo(positions(whole));
        assertThat(positions(fetchAfter(new Position(99, 2)))).isEqualTo(positions(whole));
    }

    @Test
    void givesAllThatFollowsAcrossFilesAndRunsInChunksSmallerThanARecord() throws IOException {
        List<Product> small = Products.run(8, 100, 128);
        List<Product> large = Products.run(3, 3, 8192);
        Archives.write(folder, NO_QUOTA, Products.run(5, 3, 16));
        Archives.write(folder, 800_000, small);
        Archives.write(folder, NO_QUOTA, large);
        List<Product> expected = new ArrayList<>(small.subList(51, 100));
        expected.addAll(large);

        Products.assertSame(fetchAfter(new Position(8, 50)), expected);
        assertThat(fetchAfter(new Position(3, 2))).isEmpty();
    }

    @Test
    void leavesOutARecordThatIsDamagedOnTheInstrument() throws IOException {
        Archives.write(folder, NO_QUOTA, Products.run(1, 5, 4096));
        Path file = ArchiveFiles.list(folder).get(0);
        byte[] content = Files.readAllBytes(file);
        content[content.length / 2] ^= 1;
        Files.write(file, content);

        assertThat(fetchAfter(new Position(1, 0))).extracting(Product::sequence).containsExactly(1L, 3L, 4L);
        assertThat(fetch(new Span(1, 1, 4), 9000, any -> true))
                .extracting(Product::sequence)
                .containsExactly(1L, 3L, 4L);
    }

    @Test
    void aTransferRefusesADamagedRecordAndStartsItAnew() throws IOException {
        byte[] record = RecordCodec.encode(Products.run(1, 1, 16).get(0));
        Transfer transfer = new Transfer(new Span(1, 0, 0));
        assertThat(transfer.accept(Arrays.copyOf(record, 100))).isEmpty();

        assertThatIOException().isThrownBy(() -> transfer.accept(new byte[record.length]));

        assertThat(transfer.offset()).isZero();
        assertThat(transfer.accept(record)).hasSize(1);
    }
}
