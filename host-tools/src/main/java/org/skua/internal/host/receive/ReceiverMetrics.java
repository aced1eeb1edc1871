package org.skua.internal.host.receive;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.skua.internal.net.web.PrometheusText;
import org.skua.internal.net.web.PrometheusText.Label;

/** One page of the receiver's metrics. Their names are promised for ever. One thread at a time may call it. */
final class ReceiverMetrics {
    private record Row(Station station, Ledger.Balance balance) {}

    private static final String PREFIX = "skua_receiver_";

    private final PrometheusText page = new PrometheusText();

    private ReceiverMetrics() {}

    // spotless:off
    static String of(List<Station> stations, List<Fetcher> fetchers, Path out, long rejected, long ignoredProducts) {
        List<Row> all = stations.stream().map(station -> new Row(station, station.ledger().balance())).toList();
        List<Row> expected = all.stream().filter(row -> !row.station().isSuperseded()).toList();
        ReceiverMetrics metrics = new ReceiverMetrics();
        metrics.each(expected, "product_age_seconds", "Time since the instrument's newest product came",
                row -> row.station().ageSeconds());
        metrics.each(expected, "streaming_runs", "Runs whose stream is arriving: 0 if it is cut, 2 if an id is shared",
                row -> row.station().activity().flowingRuns());
        metrics.each(all, "open_gaps", "Gaps that are neither filled nor given up",
                row -> row.balance().openGaps());
        metrics.each(all, "missing_products", "Products in the open gaps",
                row -> row.balance().missingProducts());
        metrics.each(all, "oldest_gap_age_seconds", "Time since the oldest open gap was found; 0 with none",
                row -> row.balance().oldestGapSeconds());
        metrics.each(all, "products_stored_total", "Products stored, fetched ones included",
                row -> row.station().tally().stored());
        metrics.each(all, "products_fetched_total", "Products fetched and stored",
                row -> row.station().tally().fetched());
        metrics.each(all, "products_repeated_total", "Products that the host had already",
                row -> row.station().tally().repeats());
        metrics.each(all, "products_refused_total", "Times that the disk refused a product",
                row -> row.station().refused());
        metrics.each(all, "gaps_abandoned_total", "Gaps given up, since the instrument does not have them",
                row -> row.balance().abandonedGaps());
        metrics.each(all, "products_abandoned_total", "Products in the gaps that were given up",
                row -> row.balance().abandonedProducts());
        metrics.each(all, "archive_size_bytes", "What the instrument's archive on the host holds",
                row -> row.station().storedBytes());
        metrics.one("disk_free_bytes", "Free space under --out", out.toFile().getUsableSpace());
        metrics.one("datagrams_rejected_total", "Datagrams and heaps that were malformed or repeated", rejected);
        metrics.one("products_ignored_total", "Products of instruments that can have no archive here", ignoredProducts);
        metrics.declare("fetch_up", "Whether an address given with --fetch answers");
        for (Fetcher fetcher : fetchers) {
            Label address = new Label("address", fetcher.address().toString());
            metrics.page.sample(PREFIX + "fetch_up", fetcher.isUp() ? 1 : 0, address);
        }
        return metrics.page.text();
    }
    // spotless:on

    private void each(List<Row> rows, String name, String help, Function<Row, Number> value) {
        declare(name, help);
        for (Row row : rows) {
            page.sample(
                    PREFIX + name,
                    value.apply(row),
                    new Label("instrument", row.station().origin().name()),
                    new Label("instrument_id", row.station().origin().idText()));
        }
    }

    private void one(String name, String help, long value) {
        declare(name, help);
        page.sample(PREFIX + name, value);
    }

    private void declare(String name, String help) {
        page.declare(PREFIX + name, name.endsWith("_total") ? "counter" : "gauge", help);
    }
}
