package org.skua.internal.product.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;

/** A file on a disk with bad sectors. */
class RecordScannerTest {
    private static final int PAGE = 4096;

    private final List<Integer> starts = new ArrayList<>();
    private byte[] content;

    @BeforeEach
    void writeRecords() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (Product product : Products.run(1, 20, 64)) {
            starts.add(file.size());
            file.writeBytes(RecordCodec.encode(product));
        }
        starts.add(file.size());
        content = file.toByteArray();
    }

    private List<Long> readableSequences(LongPredicate isBadPage) throws IOException {
        FileBytes.Source disk = (into, from) -> {
            if (from >= content.length) {
                return -1;
            }
            if (isBadPage.test(from / PAGE)) {
                throw new IOException("Input/output error");
            }
            int count = (int) Math.min(into.remaining(), Math.min(PAGE - from % PAGE, content.length - from));
            into.put(content, (int) from, count);
            return count;
        };
        List<Long> sequences = new ArrayList<>();
        try (RecordScanner records = new RecordScanner(new FileBytes(disk, content.length, () -> {}), false)) {
            for (var slot = records.next(); slot.isPresent(); slot = records.next()) {
                records.product(slot.get()).ifPresent(product -> sequences.add(product.sequence()));
            }
        }
        return sequences;
    }

    @Test
    void aBadSectorCostsOnlyTheRecordsOnIt() throws IOException {
        assertThat(content.length).isGreaterThan(5 * PAGE);
        for (int page = 0; page * PAGE < content.length; page++) {
            List<Long> elsewhere = new ArrayList<>();
            for (int i = 0; i + 1 < starts.size(); i++) {
                if (starts.get(i + 1) <= page * PAGE || starts.get(i) >= (page + 1) * PAGE) {
                    elsewhere.add((long) i);
                }
            }
            long bad = page;

            assertThat(readableSequences(each -> each == bad)).isEqualTo(elsewhere);
        }
    }

    @Test
    void aDiskThatFailsAltogetherIsAnError() {
        assertThatIOException().isThrownBy(() -> readableSequences(any -> true));
    }
}
