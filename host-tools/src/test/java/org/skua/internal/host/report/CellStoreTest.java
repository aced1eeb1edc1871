package org.skua.internal.host.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.host.output.BinaryFile;
import org.skua.internal.host.output.Row;

class CellStoreTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 20_000})
    void readsAChannelBackAcrossTiles(int channels, @TempDir Path folder) throws IOException {
        try (BinaryFile scratch = new BinaryFile(folder.resolve("scratch"))) {
            CellStore store = new CellStore(scratch, channels);
            Row row = new Row(channels);
            for (int cell = 0; cell < 140; cell++) {
                int t = cell;
                Arrays.setAll(row.rawPower(), c -> t == 70 ? Double.NaN : 1000 * c + t);
                Arrays.setAll(row.meanSquare(), c -> t + 0.5);
                store.add(row);
            }

            double[] power = new double[130];
            double[] square = new double[130];
            store.read(2, 10, power, square);
            assertThat(power)
                    .isEqualTo(IntStream.range(10, 140)
                            .mapToDouble(t -> t == 70 ? Double.NaN : 2000 + t)
                            .toArray());
            assertThat(square)
                    .isEqualTo(
                            IntStream.range(10, 140).mapToDouble(t -> t + 0.5).toArray());
        }
    }
}
