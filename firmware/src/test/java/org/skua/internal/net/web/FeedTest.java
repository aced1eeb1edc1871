package org.skua.internal.net.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;

class FeedTest {
    private final History history = new History();
    private long nanos;
    private final Feed feed = new Feed(history, () -> nanos);

    @Test
    void shortProductsShareAStripAndKeepTheirCountsAndMean() throws InterruptedException {
        List<Product> products = tenthsOfASecond(8);
        products.forEach(feed::deliver);

        assertThat(strips()).hasSize(1);
        JsonNode strip = strips().get(0);
        assertThat(strip.get("cells").asInt()).isEqualTo(80);
        long counted = 0;
        for (JsonNode pair : strip.get("counts").get("coherent")) {
            counted += pair.get(1).asLong();
        }
        assertThat(counted)
                .isEqualTo(products.stream()
                        .mapToLong(product -> product.counts().total(EventClass.COHERENT))
                        .sum());
        for (int channel = 0; channel < 16; channel++) {
            double sum = 0;
            double weights = 0;
            for (Product product : products) {
                Product.Spectra spectra = product.spectra().orElseThrow();
                if (!Float.isNaN(spectra.cleanPower()[channel])) {
                    sum += (double) spectra.cleanPower()[channel] * spectra.cleanWeight()[channel];
                    weights += spectra.cleanWeight()[channel];
                }
            }
            assertThat(series(spectra().get("clean")).get(channel) / 100.0)
                    .isCloseTo(10 * Math.log10(sum / weights), within(0.006));
        }
    }

    @Test
    void anEventBringsItsBasisItsDriftInHertzAndItsOutline() throws InterruptedException {
        List<Product> products = Products.run(3, 8, 16);
        products.forEach(feed::deliver);

        List<Event> events = products.stream().flatMap(p -> p.events().stream()).toList();
        List<JsonNode> sent = new ArrayList<>();
        List<JsonNode> strips = strips();
        strips.forEach(strip -> strip.get("events").forEach(sent::add));
        assertThat(sent).hasSameSizeAs(events).hasSizeGreaterThan(5);
        for (int i = 0; i < sent.size(); i++) {
            Event event = events.get(i);
            JsonNode json = sent.get(i);
            assertThat(json.get("basis").asText()).isEqualTo(event.basis().label());
            // A channel is 1 kHz wide, and a spectrum lasts 1 ms.
            assertThat(json.get("drift").asDouble(Double.NaN))
                    .isCloseTo(1e6 * event.driftChannelsPerSpectrum(), within(1e-6));
            double seconds = json.get("cells").asDouble()
                    * strips.get(0).get("cell_seconds").asDouble();
            assertThat(json.get("travel").asDouble(Double.NaN))
                    .isCloseTo(json.get("drift").asDouble(Double.NaN) * seconds / 1e3, within(1e-6));
            assertThat(json.get("outline")).hasSize(4 * event.outline().size());
            assertThat(json.get("outline").get(1).asInt())
                    .isEqualTo(event.outline().get(0).firstChannel() - event.firstChannel());
        }
    }

    @Test
    void aStripThatStaysShortIsShownInTheEnd() throws InterruptedException {
        feed.deliver(tenthsOfASecond(1).get(0));
        feed.tick();
        assertThat(strips()).isEmpty();
        nanos += 2_000_000_000L;
        feed.tick();
        assertThat(strips()).hasSize(1);
    }

    @Test
    void theTimeLineShowsAGapButNeverGoesBack() throws InterruptedException {
        List<Product> products = Products.run(1, 6, 16);
        List.of(0, 1, 5, 0, 1).forEach(index -> feed.deliver(products.get(index)));

        assertThat(strips().stream()
                        .map(strip -> Math.round(1000 * strip.get("start").asDouble())))
                .containsExactly(0L, 1000L, 5000L, 6000L, 7000L);
    }

    @Test
    void aProductWithNoSpectraStillGivesItsFlags() throws InterruptedException {
        feed.deliver(Products.run(1, 1, 16).get(0).withoutSpectra());

        assertThat(history.spectra()).isEmpty();
        assertThat(strips().get(0).get("flags").asText()).isNotEmpty();
        assertThat(series(strips().get(0).get("power")).get(3)).isEqualTo(Short.MIN_VALUE);
    }

    @Test
    void aBinShowsItsMostStrikingChannel() {
        Bins bins = new Bins(Axes.unknown(3 * Bins.MAX_COUNT - 1, 97, 0));
        float[] values = new float[bins.axes().channels()];
        System.arraycopy(new float[] {Float.NaN, 1.85f, 0.56f, 0.9f, 1000, 1}, 0, values, 0, 6);
        values[values.length - 1] = 10;

        ShortBuffer power = shorts(bins.decibels(channel -> values[channel]));
        assertThat(power.limit()).isEqualTo(Bins.MAX_COUNT);
        assertThat(new int[] {power.get(0), power.get(1), power.get(2), power.get(Bins.MAX_COUNT - 1)})
                .containsExactly(267, 3000, Short.MIN_VALUE, 1000);
        ShortBuffer sk = shorts(bins.sk(values, 0.573, 1.905));
        assertThat(new int[] {sk.get(0), sk.get(1)}).containsExactly(560, Short.MAX_VALUE);
    }

    @Test
    void productsOfAnyShapeGiveJson() throws InterruptedException {
        for (long seed = 0; seed < 100; seed++) {
            Product product = Products.any(seed);
            feed.deliver(product);
            feed.close();
            List<JsonNode> strips = strips();
            assertThat(strips.get(strips.size() - 1).get("cells").asInt()).isEqualTo(product.cells());
        }
    }

    private static List<Product> tenthsOfASecond(int count) {
        Axes axes = new Axes(16, 100, 100, 0, 1e6, 1.4e9, 1e4, true, 0, Optional.of(Products.EPOCH));
        Product first = Products.run(2, 1, 16).get(0);
        return Products.run(2, count, 16).stream()
                .map(p -> new Product(
                        p.origin(),
                        p.sequence(),
                        first.settings(),
                        axes,
                        p.firstCell(),
                        p.cells(),
                        p.flags(),
                        p.counts(),
                        p.spectra(),
                        p.events(),
                        0,
                        p.skLower(),
                        p.skUpper(),
                        p.faults(),
                        p.cutouts(),
                        p.skippedCutouts()))
                .toList();
    }

    /** Oldest first. */
    private List<JsonNode> strips() throws InterruptedException {
        List<JsonNode> strips = new ArrayList<>();
        History.Cursor cursor = history.resume("");
        for (var next = history.next(cursor, 0); next.isPresent(); next = history.next(cursor, 0)) {
            strips.add(0, data(next.get()));
            cursor = cursor.including(next.get());
        }
        return strips;
    }

    private JsonNode spectra() {
        return data(history.spectra().orElseThrow());
    }

    private static JsonNode data(History.Entry entry) {
        String event = new String(entry.event(), UTF_8);
        return Json.parseObject(event.substring(event.indexOf('{')).getBytes(UTF_8));
    }

    private static ShortBuffer series(JsonNode base64) {
        return shorts(Base64.getDecoder().decode(base64.asText()));
    }

    private static ShortBuffer shorts(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    }
}
