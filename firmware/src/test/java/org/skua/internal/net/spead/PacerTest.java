package org.skua.internal.net.spead;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacerTest {
    @ParameterizedTest
    @CsvSource({"200000, 0, 0.1", "4000000, 0, 0.5", "400000, 8000000, 0.1", "1600000, 100000000, 0.1"})
    void spreadsAHeapOutAndSavesUpLittleWhileIdle(int heapBytes, long backlogBytes, double seconds) {
        Pacer pacer = new Pacer();
        pacer.startHeap(heapBytes, backlogBytes);
        long start = System.nanoTime() + 60_000_000_000L;
        long now = start;
        int sentAtOnce = 0;

        for (int sent = 0; sent < heapBytes; sent += 1000) {
            now += Math.max(0, pacer.book(1000, now));
            sentAtOnce += now == start ? 1000 : 0;
        }

        assertThat(sentAtOnce).isBetween(1000, 20_000);
        assertThat((now - start) / 1e9).isBetween(0.9 * seconds, seconds);
    }
}
