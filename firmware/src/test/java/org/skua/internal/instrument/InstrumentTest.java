package org.skua.internal.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.Manual;
import org.skua.internal.board.ServiceNotifier;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.product.Product;
import org.skua.internal.product.Shedding;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.TestSource;
import org.skua.internal.support.InputException;

@Timeout(120)
class InstrumentTest {
    @TempDir
    Path storage;

    private final Parts parts = new Parts();
    private final List<Product> products = new CopyOnWriteArrayList<>();
    private InstantSource clock = InstantSource.system();
    private Instrument instrument;

    @AfterEach
    void close() {
        parts.close();
    }

    @Test
    void aReplayEndsByItselfWithEveryCellInAProduct() throws Exception {
        start(noise(true, 64 * 97 * 500 + 33), Map.of("source.real_time", "false"));
        assertThat(instrument.ending().get()).isEqualTo(Instrument.Ending.HALT);
        parts.close();
        assertThat(products.stream().mapToInt(Product::cells).sum()).isEqualTo(500);
        assertThat(value("archive-products-stored")).isEqualTo((long) products.size());
    }

    @Test
    void aRecordingShorterThanACellIsTheUsersFault() throws IOException {
        start(noise(true, 1000), Map.of());
        assertThatThrownBy(instrument.ending()::get)
                .cause()
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("1000 samples", "6208");
    }

    @ParameterizedTest
    @CsvSource({
        "fabric.fft_size,     65536,   heap",
        "fabric.fft_size,     4,       FFT size",
        "detector.pfa,        7,       detector.pfa",
        "detector.thresholds, pearson, Pearson IV"
    })
    void aRefusedChangeLeavesEverythingAsItWas(String key, String value, String reason) throws Exception {
        start(noise(true, TestSource.ENDLESS), Map.of("fabric.accumulation_length", "16"));
        Settings before = instrument.settings();
        assertThatThrownBy(() -> instrument.change(Map.of(key, value, "product.suspect", "keep")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
        await(() -> products.size() > 2);
        assertThat(instrument.settings()).isEqualTo(before);
        assertThat(products).allMatch(product -> product.settings().generation() == 0);
    }

    @Test
    void aLiveSourceThatIsNotKeptUpWithShedsWorkSaysSoAndRecovers() throws Exception {
        overloadALiveSource();
        assertThat((String) value("device-problems")).contains("frames-overloaded");
        await(() -> products.stream().anyMatch(product -> product.faults().shed() == Shedding.SEARCH));
        await(() -> products.get(products.size() - 1).faults().shed() == Shedding.NONE);
    }

    @Test
    void sheddingEndsEvenIfNoMoreFramesCome() throws Exception {
        overloadALiveSource();
        instrument.capture(false);
        await(() -> value("shedding").equals("none"));
        int before = products.size();
        instrument.capture(true);
        await(() -> products.size() > before);
        assertThat(products.get(before).faults().shed()).isEqualTo(Shedding.NONE);
    }

    /** A listener that dawdles on the acquisition thread stands in for a processor that is too slow. */
    private void overloadALiveSource() throws Exception {
        Path sky = Files.writeString(storage.resolve("sky.toml"), "sample_rate = '1 MHz'");
        Map<String, String> settings =
                Map.of("source.input", sky.toString(), "fabric.fft_size", "1024", "fabric.accumulation_length", "8");
        start(noise(true, 0), settings);
        List<Object> levels = new CopyOnWriteArrayList<>();
        instrument.subscribe(product -> {
            if (!levels.contains("search")) {
                levels.add(value("shedding"));
                LockSupport.parkNanos(100_000_000);
            }
        });
        await(() -> levels.contains("search"));
    }

    @Test
    void aReplayIsNeverShedHoweverFullTheRing() throws Exception {
        start(noise(true, 64 * 8 * 20_000), Map.of("source.real_time", "false", "fabric.accumulation_length", "8"));
        instrument.subscribe(product -> LockSupport.parkNanos(20_000_000));
        instrument.ending().get();
        assertThat(products).allMatch(product -> product.faults().shed() == Shedding.NONE);
    }

    @Test
    void stoppingCaptureGivesOutEveryFrameAndChangesMadeMeanwhileCount() throws Exception {
        start(noise(true, TestSource.ENDLESS), Map.of());
        await(() -> !products.isEmpty());
        instrument.capture(false);
        instrument.capture(false);
        int before = products.size();
        assertThat(value("frames-received"))
                .isEqualTo(products.stream().mapToLong(Product::cells).sum());

        instrument.change(Map.of("fabric.fft_size", "128"));
        instrument.change(Map.of("fabric.fft_size", "32"));
        instrument.capture(true);
        await(() -> products.size() > before);
        assertThat(products.get(before).channels()).isEqualTo(32);
        assertThat(value("frames-lost")).isEqualTo(0L);
    }

    @ParameterizedTest
    @CsvSource({"true, hann", "false, rect", "false, blackman-harris"})
    void theLevelIsThatOfTheSamplesUnderAnyWindow(boolean complex, String window) throws Exception {
        SampleSource source = noise(complex, TestSource.ENDLESS);
        start(source, Map.of("fabric.window", window));
        await(() -> !products.isEmpty());
        assertThat((double) value("adc-level"))
                .isCloseTo(20 * Math.log10(100 / source.info().fullScale()), within(0.6));
    }

    @Test
    void aClockThatWasNeverSetDegradesTheInstrument() throws IOException {
        clock = InstantSource.offset(clock, Duration.between(Instant.now(), Instant.EPOCH));
        start(noise(true, TestSource.ENDLESS), Map.of());
        assertThat(value("device-status")).isEqualTo("degraded");
        assertThat(value("device-problems")).isEqualTo("clock-state");
    }

    @Test
    void theManualListsEverySensor() throws IOException {
        start(noise(true, TestSource.ENDLESS), Map.of("control.listen", "127.0.0.1:0", "web.listen", "127.0.0.1:0"));
        String rows = instrument.sensors().stream().map(InstrumentTest::row).collect(Collectors.joining());
        Manual.assertHolds("control.md", "sensors", "| sensor | values | meaning |\n|---|---|---|\n" + rows);
    }

    private static String row(Sensor sensor) {
        String type = sensor.type().name().toLowerCase(Locale.ROOT);
        String values = sensor.choices().isEmpty() ? type : String.join(", ", sensor.choices());
        String unit = sensor.unit().isEmpty() ? "" : " (" + sensor.unit() + ")";
        return "| `" + sensor.name() + "` | " + values + unit + " | " + sensor.description() + " |\n";
    }

    private static SampleSource noise(boolean complex, long steps) {
        return new TestSource(TestSource.adc(complex), steps, TestSource.noise(100));
    }

    private void start(SampleSource source, Map<String, String> changes) throws IOException {
        Map<String, String> overrides = new HashMap<>(Map.of(
                "source.input", "recording",
                "storage.directory", storage.toString(),
                "control.listen", "off",
                "web.listen", "off",
                "stream.destination", "off",
                "fabric.fft_size", "64",
                "product.seconds", "0.05"));
        overrides.putAll(changes);
        Configuration configuration = new Configuration(Settings.defaults(), overrides);
        Surroundings surroundings = new Surroundings(
                () -> configuration,
                (input, settings) -> new RecordingOpener.Opened(source, List::of),
                clock,
                96 << 20,
                parts.add(ServiceNotifier.fromEnvironment()));
        instrument = parts.add(Instrument.open(surroundings, configuration, Optional.empty()));
        instrument.subscribe(products::add);
        instrument.start();
    }

    private Object value(String name) {
        return instrument.sensors().stream()
                .filter(sensor -> sensor.name().equals(name))
                .findFirst()
                .orElseThrow()
                .read()
                .value();
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(10);
        }
    }
}
