package org.skua.internal.host.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.internal.product.Item;
import org.skua.internal.product.Items;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductCodec;
import org.skua.internal.product.archive.ArchiveReader;
import org.skua.internal.product.archive.RunOrder;
import org.skua.internal.product.archive.Span;
import org.skua.internal.product.archive.StoredRun;
import org.skua.internal.settings.Endpoint;

/** The test plays the fetcher's part, with no network. */
class StationTest {
    private static final String ADDRESS = "mast:7147";
    private static final long ID = 7;
    private static final long OTHER_ID = 8;

    @TempDir
    Path out;

    private Product sample;
    private Stations stations;

    @BeforeEach
    void start() throws IOException {
        try (ArchiveReader reader = ArchiveReader.open(Path.of("../tests/fixtures/archive-v1"))) {
            sample = reader.next().orElseThrow();
        }
        stations = new Stations(new ReceiverOptions(
                Endpoint.parse("127.0.0.1:0"), "", out, Long.MAX_VALUE, 8, List.of(), false, Optional.empty()));
    }

    @AfterEach
    void stop() {
        stations.close();
    }

    private Origin origin(long id, long run) {
        return new Origin(sample.origin().name(), id, run);
    }

    private Station station() {
        return stations.of(origin(ID, 0)).orElseThrow();
    }

    private void store(long run, long... sequences) {
        for (long sequence : sequences) {
            Items items = ProductCodec.encode(sample);
            items.putLong(Item.INSTRUMENT_ID, ID);
            items.putLong(Item.RUN, run);
            items.putLong(Item.SEQUENCE, sequence);
            assertThat(station().keepFetched(ProductCodec.decode(items), true)).isTrue();
        }
    }

    private void list(StoredRun... runs) throws IOException {
        new Catalogue(stations, ADDRESS, List.of(ADDRESS)).refresh(from -> List.of(runs));
    }

    @Test
    void anInstrumentWithANewIdGivesUpTheGapsThatItCannotFillInItsOldFolder() throws IOException {
        store(1, 0, 3);
        store(2, 0, 2);

        list(new StoredRun(origin(ID, 2), 0, 2, false), new StoredRun(origin(OTHER_ID, 3), 0, 0, true));

        assertThat(station().isSuperseded()).isTrue();
        assertThat(station().ledger().balance().abandonedProducts()).isEqualTo(2);
        assertThat(station().ledger().balance().missingProducts()).isEqualTo(1);
    }

    @Test
    void aCloneLeavesTheLaterGapsOfItsOriginalOpen() throws IOException {
        store(1, 0);
        store(2, 0, 3);

        list(new StoredRun(origin(ID, 1), 0, 0, false), new StoredRun(origin(OTHER_ID, 3), 0, 0, true));

        assertThat(station().isSuperseded()).isFalse();
        assertThat(station().ledger().balance().missingProducts()).isEqualTo(2);
    }

    /** Being heard is what resets an instrument's age. It also ends its being superseded, which needs no clock to see. */
    @Test
    void anInstrumentIsHeardWhileItsBacklogIsFetchedButNotWhenAnOlderGapIsFilled() {
        store(1, 0, 2);
        station().ledger().listed(new StoredRun(origin(ID, 1), 0, 500, true), 500, ADDRESS);
        station().setSuperseded(true);

        store(1, 1);
        assertThat(station().isSuperseded()).isTrue();

        store(1, 3);
        assertThat(station().isSuperseded()).isFalse();
    }

    @Test
    void productsThatASyncCouldNotConfirmAreFetchedAgain() {
        Station station = station();
        // The lock keeps the station's own thread from syncing first.
        synchronized (station) {
            store(1, 0, 1);
            station.order(List.of(1L, 2L));
            store(1, 2, 3);
            // An interrupt makes the sync fail, as a network disk does when it is full.
            Thread.currentThread().interrupt();
            station.order(List.of(1L, 2L, 3L));
            Thread.interrupted();
        }

        assertThat(station.ledger().firstOpen(new Span(1, 0, 99))).contains(new Span(1, 2, 3));
        assertThat(station.refused()).isEqualTo(2);
        store(1, 2, 3);
        assertThat(station.ledger().balance().openGaps()).isZero();
    }

    @Test
    void aLedgerThatWasMovedAwayIsWrittenAgain() throws IOException {
        store(1, 0);
        station().order(List.of(1L, 2L));
        Path folder = out.resolve(FolderName.of(origin(ID, 0)));
        Files.delete(folder.resolve("ledger.json"));
        Files.delete(RunOrder.fileIn(folder));

        stations.close();

        assertThat(SavedLedger.read(folder)).isPresent();
        assertThat(RunOrder.read(folder)).containsExactly(1L, 2L);
    }
}
