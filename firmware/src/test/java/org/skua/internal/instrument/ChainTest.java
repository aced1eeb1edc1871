package org.skua.internal.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.fabric.Counter;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.Fault;
import org.skua.internal.fabric.FaultyFabric;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductBuilder;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.signal.TestSource;

/** The test's thread stands in for the acquisition thread, so every change falls on a known frame. */
@Timeout(120)
class ChainTest {
    /** More than the ring holds, so that a change or a fault has come through it. */
    private static final int FRAMES_PAST_THE_RING = 2500;

    private static final SignalInfo SIGNAL = TestSource.adc(true);

    private final List<Product> products = new ArrayList<>();
    private long wallMillis = 5000;
    private Plan plan;
    private FaultyFabric fabric;
    private Driver driver;
    private Chain chain;

    @BeforeEach
    void start() throws IOException {
        Map<String, String> small =
                Map.of("fabric.fft_size", "16", "fabric.accumulation_length", "32", "product.seconds", "0.05");
        plan = Plan.of(Settings.defaults().with(small), SIGNAL);
        TestSource noise = new TestSource(SIGNAL, TestSource.ENDLESS, TestSource.noise(100));
        fabric = new FaultyFabric(new SimFabric(noise, Pacing.BACK_PRESSURE, 1));
        driver = Driver.open(fabric, plan.fabric());
        Timekeeper time = new Timekeeper(SIGNAL, () -> Instant.ofEpochMilli(wallMillis), () -> 0);
        chain = new Chain(plan, new ProductBuilder(new Origin("test", 1, 1), products::add), time);
        take(300);
    }

    @AfterEach
    void stop() throws IOException {
        driver.close();
    }

    @ParameterizedTest
    @CsvSource({
        "product.suspect,            keep, true",
        "fabric.clip_fraction,       0.5,  true",
        "detector.pfa,               0.01, false",
        "fabric.window,              rect, false",
        "fabric.accumulation_length, 20,   false",
        "fabric.fft_size,            32,   false"
    })
    void aChangeLosesNoSampleAndKeepsTheDetectorWhereItCan(String key, String value, boolean kept) throws IOException {
        change(key, value);
        take(FRAMES_PAST_THE_RING);
        chain.finish();

        assertThat(products.stream().filter(product -> product.firstCell() == 0))
                .hasSize(kept ? 1 : 2);
        assertThat(products.get(0).settings().values()).doesNotContainEntry(key, value);
        assertThat(last().settings().values()).containsEntry(key, value);
        assertThat(last().settings().generation()).isOne();
        assertThat(products.stream().mapToInt(Product::cells).sum()).isEqualTo(300 + FRAMES_PAST_THE_RING);
        assertSeamless();
    }

    @Test
    void aChangeThatShapesNoDataIsNoNewGeneration() throws IOException {
        change("stream.destination", "off");
        take(300);
        chain.finish();
        assertThat(products).allMatch(product -> product.settings().generation() == 0);
    }

    @Test
    void aLostFrameKeepsItsPlace() throws IOException {
        fabric.inject(Fault.TORN_FRAME);
        take(FRAMES_PAST_THE_RING);
        chain.finish();
        long marked = products.stream().mapToInt(it -> it.faults().lostFrames()).sum();
        assertThat(marked).isPositive().isEqualTo(driver.count(Counter.FRAMES_LOST));
        assertSeamless();
    }

    @Test
    void timeGoesOnAcrossAResetOfTheFabric() throws IOException {
        fabric.inject(Fault.RESET);
        take(FRAMES_PAST_THE_RING);
        chain.finish();
        assertThat(driver.count(Counter.FABRIC_RESETS)).isOne();
        assertThat(products.stream().map(product -> product.start().orElseThrow()))
                .isSorted();
    }

    @ParameterizedTest
    @ValueSource(longs = {1_800_000_000_000L, -4000})
    void aClockStepMovesTheEpochAndIsRecordedOnce(long stepMillis) throws IOException {
        wallMillis += stepMillis;
        take(300);
        chain.finish();
        assertThat(products.stream().map(it -> it.faults().clockStepSeconds()).filter(step -> step != 0))
                .containsExactly(stepMillis / 1e3);
        assertThat(last().axes().epoch())
                .isEqualTo(products.get(0).axes().epoch().map(t -> t.plusMillis(stepMillis)));
        assertSeamless();
    }

    private void change(String key, String value) throws IOException {
        Plan next = Plan.of(plan.settings().with(Map.of(key, value)), SIGNAL);
        chain.expect(next.fabric().equals(plan.fabric()) ? 0 : driver.apply(next.fabric()), next);
    }

    private void take(int frames) throws IOException {
        int taken = 0;
        while (taken < frames) {
            chain.followClock();
            if (driver.next(100) == Driver.Result.FRAME) {
                chain.accept(driver.frame(), driver.header());
                taken++;
            }
        }
    }

    private Product last() {
        return products.get(products.size() - 1);
    }

    private void assertSeamless() {
        long nextSample = 0;
        for (Product product : products) {
            assertThat(product.firstSample()).isEqualTo(nextSample);
            nextSample = product.axes().sampleOfCell(product.firstCell() + product.cells());
        }
    }
}
