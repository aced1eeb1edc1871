package org.skua.internal.product.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.skua.internal.product.archive.Archives.NO_QUOTA;
import static org.skua.internal.product.archive.Archives.positions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;

class ArchiveFetchTest {
    @TempDir
    Path folder;

    private List<Product> fetchAfter(Position last) throws IOException {
        ArchiveFetch fetch = new ArchiveFetch(
                (position, offset) -> {
                    byte[] chunk = ArchiveFetch.chunkAfter(folder, position, offset);
                    assertThat(chunk.length).isLessThanOrEqualTo(ArchiveFetch.CHUNK_BYTES);
                    return chunk;
                },
                last);
        List<Product> products = new ArrayList<>();
        for (var product = fetch.next(); product.isPresent(); product = fetch.next()) {
            products.add(product.get());
        }
        return products;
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
    void givesWhatIsLeftWhenTheQuotaHasTakenThePosition() throws IOException {
        Archives.write(folder, 30_000, Products.run(1, 60, 64));
        List<Position> left = positions(Archives.read(folder));

        assertThat(positions(fetchAfter(new Position(1, 2)))).isEqualTo(left);
        assertThat(positions(fetchAfter(new Position(99, 2)))).isEqualTo(left);
    }

    @Test
    void leavesOutARecordThatIsDamagedOnTheInstrument() throws IOException {
        Archives.write(folder, NO_QUOTA, Products.run(1, 5, 4096));
        Path file = ArchiveFiles.list(folder).get(0);
        byte[] content = Files.readAllBytes(file);
        content[content.length / 2] ^= 1;
        Files.write(file, content);

        assertThat(fetchAfter(new Position(1, 0))).extracting(Product::sequence).containsExactly(1L, 3L, 4L);
    }

    @Test
    void refusesALinkThatDamagesOrRepeatsRecords() throws IOException {
        byte[] record = RecordCodec.encode(Products.run(1, 1, 16).get(0));
        assertThatIOException().isThrownBy(new ArchiveFetch((at, offset) -> record, new Position(1, 0))::next);

        record[record.length - 1] ^= 1;
        assertThatIOException().isThrownBy(new ArchiveFetch((at, offset) -> record, new Position(2, 0))::next);
    }
}
