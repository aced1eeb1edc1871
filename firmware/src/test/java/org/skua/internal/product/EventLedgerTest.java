package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

class EventLedgerTest {
    private static final int CHANNELS = 1 << 16;

    private final EventLedger ledger = new EventLedger();

    @Test
    void aRestartChangesAnEventsIdAndNothingElse() {
        ledger.restart(CHANNELS);
        report(longest(4), 0);
        ledger.restart(CHANNELS);
        report(longest(0), 0);

        assertThat(ledger.turnPage().listed()).containsExactly(longest(5));
    }

    @Test
    void aProductListsNoMoreThanAReaderTakes() {
        ledger.restart(CHANNELS);
        for (int id = 0; id < 60_000; id++) {
            report(longest(id), id / 10_000);
        }
        EventLedger.Page page = ledger.turnPage();
        report(longest(60_000), 6);

        assertThat(page.listed().size() + page.unlisted()).isEqualTo(60_000);
        assertThat(EventJson.encode(page.listed(), Axes.unknown(CHANNELS, 97, 0)).length)
                .isBetween(Items.MAX_BYTES / 2, 3 * Items.MAX_BYTES / 4);
        assertThat(ledger.turnPage().listed()).hasSize(1);
    }

    private void report(Event event, long second) {
        ledger.counted(event, second, 10_000);
        ledger.closed(event);
    }

    /** An event whose every number takes many digits. */
    private static Event longest(long id) {
        long cell = 1L << 40;
        List<Event.Box> outline = IntStream.range(0, Event.MOST_BOXES)
                .mapToObj(i -> new Event.Box(cell + i * 100_000L, cell + i * 100_000L + 99_999, 30_000, 60_000))
                .toList();
        double third = 1e-4 / 3;
        return new Event(
                id,
                EventClass.UNRESOLVED,
                40_000,
                10_000,
                60_000,
                cell,
                cell + 1_599_999,
                third,
                third,
                third,
                third,
                third,
                third,
                false,
                Event.Basis.BAND_SUMS,
                third,
                outline);
    }
}
