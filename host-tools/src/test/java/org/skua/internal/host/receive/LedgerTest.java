package org.skua.internal.host.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.internal.host.receive.Ledger.Balance;
import org.skua.internal.product.Origin;
import org.skua.internal.product.archive.Position;
import org.skua.internal.product.archive.RunOrder;
import org.skua.internal.product.archive.Span;
import org.skua.internal.product.archive.StoredRun;

class LedgerTest {
    private long nowMillis;
    private final Ledger ledger = new Ledger("mast", List.of(), () -> nowMillis);

    private void store(long run, long... sequences) {
        for (long sequence : sequences) {
            ledger.note(new Position(run, sequence), true);
        }
    }

    private void list(long run, long first, long last, boolean live) {
        ledger.listed(new StoredRun(new Origin("mast", 7, run), first, last, live), live ? -1 : last, "mast:7147");
    }

    private Optional<Span> firstOpen(long run) {
        return ledger.firstOpen(new Span(run, 0, Long.MAX_VALUE));
    }

    @Test
    void agreesWithAPlainSetWhateverTheOrder() {
        Random random = new Random(1);
        BitSet held = new BitSet();
        store(1, 0);
        held.set(0);
        int highest = 0;
        for (int i = 0; i < 3000; i++) {
            int sequence = random.nextInt(1 + i / 2);
            boolean stored = random.nextInt(4) > 0;
            assertThat(ledger.lacks(new Position(1, sequence))).isEqualTo(!held.get(sequence));
            ledger.note(new Position(1, sequence), stored);
            held.set(sequence, stored || held.get(sequence));
            highest = Math.max(highest, sequence);

            assertThat(ledger.balance().missingProducts()).isEqualTo(highest + 1 - held.cardinality());
        }
        assertThat(firstOpen(1).orElseThrow().first()).isEqualTo(held.nextClearBit(0));
    }

    @Test
    void whatCameBeforeTheFirstProductIsMissedOnlyAsFarAsTheInstrumentHasIt() {
        store(1, 50);
        assertThat(ledger.balance()).isEqualTo(new Balance(0, 0, 0, 0, 0));

        list(1, 20, 52, true);

        assertThat(firstOpen(1)).contains(new Span(1, 20, 49));
        assertThat(ledger.balance()).isEqualTo(new Balance(1, 30, 0, 0, 0));
    }

    @Test
    void aFirstProductThatComesBetweenTheOrderOfRunsAndTheirEndsGivesNothingUp() {
        ledger.order(List.of(1L));
        store(1, 50);
        list(1, 20, 52, true);

        assertThat(ledger.balance()).isEqualTo(new Balance(1, 30, 0, 0, 0));
    }

    @Test
    void theListShowsTheEndOfARunAndWholeRunsAndTheirOrder() {
        store(1, 0, 1);
        store(3, 0);

        assertThat(ledger.order(List.of(1L, 2L, 3L))).isTrue();
        list(1, 0, 4, false);
        list(2, 0, 9, false);

        assertThat(firstOpen(1)).contains(new Span(1, 2, 4));
        assertThat(firstOpen(2)).contains(new Span(2, 0, 9));
        assertThat(ledger.entries()).extracting(Ledger.Entry::run).containsExactly(1L, 2L, 3L);
    }

    @Test
    void aGapAgesUntilTheInstrumentLacksItAndIsGivenUpOnce() {
        store(1, 0, 10);
        nowMillis += 7000;
        list(1, 4, 10, true);
        assertThat(ledger.balance()).isEqualTo(new Balance(1, 6, 7, 1, 3));

        store(1, 4, 5, 7, 8, 9);
        ledger.fetched(new Span(1, 4, 9));
        list(1, 4, 10, true);

        assertThat(ledger.balance()).isEqualTo(new Balance(0, 0, 0, 2, 4));
        assertThat(ledger.lacks(new Position(1, 6))).isTrue();
    }

    @Test
    void aLiveInstrumentHasAMinuteToStoreWhatItSent() {
        store(1, 0, 5);
        list(1, 0, 0, true);
        assertThat(firstOpen(1)).contains(new Span(1, 1, 4));

        nowMillis += 61_000;
        list(1, 0, 0, true);
        assertThat(firstOpen(1)).isEmpty();

        list(1, 0, 5, true);
        assertThat(firstOpen(1)).contains(new Span(1, 1, 4));
    }

    @Test
    void onlyTheInstrumentThatListedItGivesUpARunThatIsGone() {
        store(1, 0, 2);
        list(1, 0, 2, true);

        ledger.unlisted(Set.of(), "clone:7147"::equals);
        assertThat(firstOpen(1)).isPresent();

        ledger.unlisted(Set.of(), "mast:7147"::equals);
        assertThat(ledger.balance()).isEqualTo(new Balance(0, 0, 0, 1, 1));
    }

    @Test
    void aFalseNumberCostsNoLaterProduct() {
        store(1, 0, 1L << 47);

        assertThat(ledger.lacks(new Position(1, 1))).isTrue();
    }

    @Test
    void theGapsOfARunAreBounded() {
        for (long i = 0; i <= Ledger.MAX_GAPS_A_RUN + 5; i++) {
            store(1, 2 * i);
        }

        assertThat(ledger.balance()).isEqualTo(new Balance(Ledger.MAX_GAPS_A_RUN, Ledger.MAX_GAPS_A_RUN, 0, 5, 5));
    }

    @Test
    void comesBackFromItsFileOrNotAtAll(@TempDir Path folder) throws IOException {
        store(9, 3, 7);
        store(2, 4);
        SavedLedger saved = new SavedLedger("Göttingen", 7, 12, 34, false, ledger.entries());

        saved.write(folder);

        assertThat(SavedLedger.read(folder)).contains(saved);
        assertThat(RunOrder.read(folder)).containsExactly(9L, 2L);
        for (String damaged : List.of("", "null", "{}", "{\"runs\": [")) {
            Files.writeString(folder.resolve("ledger.json"), damaged);
            assertThat(SavedLedger.read(folder)).isEmpty();
        }
    }
}
