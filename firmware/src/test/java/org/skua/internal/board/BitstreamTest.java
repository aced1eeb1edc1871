package org.skua.internal.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.internal.support.InputException;

class BitstreamTest {
    @Test
    void everyFormBecomesWhatTheKernelLooksFor(@TempDir Path folder) throws IOException {
        int[] words = IntStream.concat(Arrays.stream(FakeBoard.WORDS), new SplittableRandom(1).ints(40_000))
                .toArray();
        byte[] swapped = FakeBoard.bytes(words, ByteOrder.LITTLE_ENDIAN);
        assertThat(Arrays.copyOfRange(swapped, 20, 24)).containsExactly(0x66, 0x55, 0x99, 0xAA);
        for (byte[] form : List.of(FakeBoard.bit(words), FakeBoard.bytes(words, ByteOrder.BIG_ENDIAN), swapped)) {
            Path out = folder.resolve("out");
            Bitstream.read(Files.write(folder.resolve("in"), form)).writeTo(out);
            assertThat(out).hasBinaryContent(swapped);
            Files.delete(out);
        }
    }

    @Test
    void aBitFileCutAnywhereIsRefused(@TempDir Path folder) throws IOException {
        byte[] whole = FakeBoard.bit(FakeBoard.WORDS);
        for (int length = 0; length < whole.length; length++) {
            Path file = Files.write(folder.resolve("cut" + length), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> Bitstream.read(file)).isInstanceOf(InputException.class);
        }
    }
}
