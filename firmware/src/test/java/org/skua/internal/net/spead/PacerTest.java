package org.skua.internal.net.spead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

    @ParameterizedTest
    @CsvSource({"1000", "64000", "2000000"})
    void aLimitHoldsWhateverTheBacklogAndCountsTheHeaders(int bitsPerSecond) {
        Pacer pacer = new Pacer();
        pacer.limit(bitsPerSecond);
        pacer.startHeap(4_000_000, 100_000_000);
        long start = System.nanoTime() + 60_000_000_000L;
        long now = start;

        for (int packet = 0; packet < 100; packet++) {
            now += Math.max(0, pacer.book(1452, now));
            double allowedBits = (now - start) / 1e9 * bitsPerSecond;
            assertThat(packet * 1500 * 8.0).isCloseTo(allowedBits, within(1500 * 8.0));
        }
    }
}
