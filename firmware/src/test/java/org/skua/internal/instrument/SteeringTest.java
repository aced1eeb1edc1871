package org.skua.internal.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.fabric.Counter;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.instrument.Steering.Source;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductBuilder;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.signal.TestSource;

/** Real frames and products, on a clock that the test turns. It knows when each frame was truly taken. */
@Timeout(120)
class SteeringTest {
    private static final int CELL_SAMPLES = 16 * 8;
    private static final double START_SECONDS = 1.8e9;

    private final List<Product> products = new ArrayList<>();
    private final float[] samples = new float[2 * CELL_SAMPLES];
    private final Random random = new Random(1);
    private double cellSeconds = 0.04;
    private int chunkFrames = 1;
    private boolean awaited = true;

    /** Since the start: the system's time, and the true time at which the last frame was taken. */
    private double nowSeconds;

    private double takenSeconds;
    private double writtenSeconds;

    private Driver driver;
    private Chain chain;
    private Timekeeper time;
    private Steering steering;
    private Arrivals arrivals;
    private long samplesRead;

    @AfterEach
    void close() throws IOException {
        driver.close();
    }

    @ParameterizedTest
    @CsvSource({"BOARD, -1e-5", "PIPE, 1e-5"})
    void aDayOfDriftIsCorrectedInSmallSteps(Source source, double slowness) throws IOException {
        cellSeconds = 1;
        start(source, 60);
        assertThat(run(86_400, slowness)).isLessThan(0.1);
        finish();
        assertThat(steps()).allMatch(step -> Math.abs(step) <= Steering.ROUTINE_STEP_SECONDS);
        assertThat(steps().stream().mapToDouble(step -> step).sum()).isCloseTo(86_400 * slowness, within(0.1));
        assertThat(List.of(steering.faults(), steering.lostFrames())).containsOnly(0L);
    }

    @ParameterizedTest
    @CsvSource({"BOARD, 0.04", "BOARD, -0.04", "PIPE, 0.04", "PIPE, -0.04"})
    void aClockThatIsFarOffStaysWithinTheBound(Source source, double slowness) throws IOException {
        start(source, 1);
        assertThat(run(200, slowness)).isLessThan(Steering.BOUND_SECONDS);
        finish();
        assertThat(steps()).allMatch(step -> Math.abs(step) <= Steering.ROUTINE_STEP_SECONDS);
        assertThat(List.of(steering.faults(), steering.lostFrames())).containsOnly(0L);
    }

    /** The manual's worst case: the detector holds 30 s of frames back, and each correction moves those too. */
    @ParameterizedTest
    @CsvSource({"BOARD, 0.01", "BOARD, -0.01", "PIPE, 0.01", "PIPE, -0.01"})
    void everyProductIsWithinTheBound(Source source, double slowness) throws IOException {
        cellSeconds = 0.48;
        start(source, 1);
        run(300, slowness);
        finish();
        assertThat(chain.delaySeconds()).isGreaterThan(30);
        assertThat(products).allSatisfy(product -> {
            double truth = product.firstSample() / product.axes().sampleRateHz() * (1 + slowness);
            assertThat(secondsOf(product)).isCloseTo(truth, within(Steering.BOUND_SECONDS));
        });
    }

    @ParameterizedTest
    @CsvSource({"BOARD, 30", "BOARD, -0.5", "SCENE, 1"})
    void aBoardOrASceneAtTheWrongPaceIsAFaultAndNoLoss(Source source, double slowness) throws IOException {
        start(source, 1);
        run(300 / (1 + slowness), slowness);
        finish();
        assertThat(Math.abs(errorSeconds())).isLessThan(15);
        assertThat(steering.faults()).isPositive();
        assertThat(lostInProducts()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "0.04, 1, 20, 12",
        "0.04, 4, 20, 12",
        "0.04, 1, 2, 12",
        "0.04, 1, 1, 12",
        "0.04, 1, 20, 0.4",
        "0.7, 1, 20, 12"
    })
    void whatAStalledPipeLostIsMarkedWhereItWasLost(double cell, int chunk, double before, double stall)
            throws IOException {
        cellSeconds = cell;
        chunkFrames = chunk;
        start(Source.PIPE, 0.01);
        run(before, 0);
        double stallBegan = takenSeconds;
        takenSeconds += stall;
        run(20, 0);
        finish();
        assertThat(errorSeconds()).isCloseTo(0, within(0.1));
        assertThat(steering.stalls()).isOne();
        assertThat(steering.lostFrames() * cell).isCloseTo(stall, within(cell + 0.05));
        assertThat(lostInProducts()).isEqualTo(steering.lostFrames() + steering.spoiledFrames());
        assertThat(products.stream().filter(product -> product.faults().lostFrames() > 0))
                .allSatisfy(product ->
                        assertThat(secondsOf(product)).isBetween(stallBegan - 0.1, stallBegan + stall + 0.1));
    }

    @Test
    void aBacklogJustBeforeAStallIsNoLossOfItsOwn() throws IOException {
        start(Source.PIPE, 0.01);
        run(20, 0);
        nowSeconds += 0.5;
        takenSeconds += cellSeconds;
        deliver();
        takenSeconds += 6;
        run(20, 0);
        finish();
        assertThat(steering.stalls()).isOne();
        assertThat(steering.lostFrames() * cellSeconds).isCloseTo(6, within(0.1));
        assertThat(errorSeconds()).isCloseTo(0, within(0.1));
    }

    @Test
    void lossesThatFollowEachOtherCloselyAreAllCounted() throws IOException {
        start(Source.PIPE, 1);
        run(10, 0);
        for (int loss = 0; loss < 100; loss++) {
            takenSeconds += 1;
            run(0.2, 0);
        }
        assertThat(steering.lostFrames() * cellSeconds).isGreaterThan(80);
        run(10, 0);
        finish();
        assertThat(steering.lostFrames() * cellSeconds).isCloseTo(100, within(0.5));
    }

    @Test
    void aLossJustBeforeTheEndIsMarkedToo() throws IOException {
        start(Source.PIPE, 1);
        run(10, 0);
        takenSeconds += 12;
        run(1, 0);
        finish();
        assertThat(errorSeconds()).isCloseTo(0, within(0.1));
    }

    @Test
    void aStallOfADayIsCountedWholeAndMarkedAtItsStart() throws IOException {
        start(Source.PIPE, 1);
        run(10, 0);
        takenSeconds += 86_400;
        run(10, 0);
        finish();
        assertThat(errorSeconds()).isCloseTo(0, within(0.1));
        assertThat(steering.lostFrames() * cellSeconds).isCloseTo(86_400, within(0.1));
        assertThat(lostInProducts() * cellSeconds).isCloseTo(60, within(0.1));
    }

    @Test
    void aPipeThatLosesAllTheTimeIsKeptWithinTheBound() throws IOException {
        start(Source.PIPE, 1);
        run(10, 0);
        run(100, 0.3);
        run(5, 0);
        finish();
        assertThat(errorSeconds()).isCloseTo(0, within(Steering.BOUND_SECONDS));
        assertThat(steering.lostFrames() * cellSeconds).isCloseTo(30, within(1.5));
    }

    @ParameterizedTest
    @CsvSource({"PIPE, 50", "PIPE, 1.2", "BOARD, 1.2", "SCENE, 1.2"})
    void aBacklogThatIsCaughtUpChangesNothing(Source source, double speed) throws IOException {
        start(source, 1);
        run(20, 0);
        nowSeconds += 12;
        while (nowSeconds > takenSeconds) {
            nowSeconds += cellSeconds / speed;
            takenSeconds += cellSeconds;
            deliver();
        }
        run(20, 0);
        finish();
        assertUntouched();
    }

    @Test
    void aWriterThatKeptPartOfWhatItHeldLosesOnlyTheRest() throws IOException {
        start(Source.PIPE, 0.01);
        run(20, 0);
        nowSeconds += 12;
        for (int frame = 0; frame < 100; frame++) {
            deliver();
        }
        takenSeconds = nowSeconds;
        run(20, 0);
        finish();
        assertThat(errorSeconds()).isCloseTo(0, within(0.1));
        Product firstLost = products.stream()
                .filter(product -> product.faults().lostFrames() > 0)
                .findFirst()
                .orElseThrow();
        assertThat(secondsOf(firstLost)).isCloseTo(24, within(0.4));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 50, 125})
    void aWriterOfLargeBlocksIsLiveAndLosesNothing(int frames) throws IOException {
        chunkFrames = frames;
        start(Source.PIPE, 1);
        run(200, 0);
        finish();
        assertThat(steering.isFollowing()).isTrue();
        assertUntouched();
    }

    /** The blocks of rtl_sdr hold 2^17 samples, so a cell ends anywhere in one, and that place beats slowly. */
    @ParameterizedTest
    @CsvSource({"2.4e6, 97", "1.024e6, 127", "250e3, 33", "250e3, 97", "250e3, 127", "250e3, 129", "250e3, 1000"})
    void blocksThatBeatWithTheCellsAreNeitherALossNorADrift(double rateHz, int m) throws IOException {
        cellSeconds = 1024 * m / rateHz;
        start(Source.PIPE, 1);
        runInBlocks(300, (1 << 17) / rateHz);
        finish();
        assertThat(steering.isFollowing()).isTrue();
        assertUntouched();
    }

    @ParameterizedTest
    @CsvSource({"2.4e6, 97, 0.4", "2.4e6, 97, 12", "250e3, 129, 12", "250e3, 1000, 0.8"})
    void aLossBetweenSuchBlocksIsStillFound(double rateHz, int m, double stall) throws IOException {
        cellSeconds = 1024 * m / rateHz;
        start(Source.PIPE, 1);
        runInBlocks(40, (1 << 17) / rateHz);
        takenSeconds += stall;
        runInBlocks(40, (1 << 17) / rateHz);
        finish();
        assertThat(steering.stalls()).isOne();
        assertThat(errorSeconds()).isCloseTo(0, within(0.1));
    }

    @Test
    void aBacklogThatGrowsAndThenShrinksIsNoSignOfALivePipe() throws IOException {
        start(Source.PIPE, 1);
        nowSeconds += 5;
        for (int frame = 0; nowSeconds > takenSeconds; frame++) {
            nowSeconds += cellSeconds * (frame < 50 ? 1.9 : 0.2);
            takenSeconds += cellSeconds;
            deliver();
        }
        run(10, 0);
        finish();
        assertUntouched();
    }

    @ParameterizedTest
    @CsvSource({"BOARD", "PIPE"})
    void aRingThatStaysFullIsNeitherALossNorTheClocksFault(Source source) throws IOException {
        start(source, 1);
        run(10, 0);
        awaited = false;
        takenSeconds += 2;
        run(60, 0);
        finish();
        assertUntouched();
    }

    @ParameterizedTest
    @CsvSource({"PIPE, -0.99", "PIPE, -0.2", "PIPE, 0.5", "UNTIMED, 0.01"})
    void aFileIsNotSteeredWhateverItsPaceAndPauses(Source source, double slowness) throws IOException {
        start(source, 1);
        run(60, slowness);
        takenSeconds += 100;
        run(60, slowness);
        finish();
        assertThat(steering.isFollowing()).isFalse();
        assertUntouched();
    }

    private void start(Source source, double productSeconds) throws IOException {
        OptionalDouble rateHz = OptionalDouble.of(CELL_SAMPLES / cellSeconds);
        SignalInfo signal = new SignalInfo(
                true, 1, 8192, 8191, rateHz, OptionalDouble.empty(), Optional.empty(), OptionalLong.empty());
        Map<String, String> small = Map.of(
                "fabric.fft_size", "16", "fabric.accumulation_length", "8", "product.seconds", "" + productSeconds);
        Plan plan = Plan.of(Settings.defaults().with(small), signal);
        TestSource noise = new TestSource(signal, TestSource.ENDLESS, TestSource.noise(100));
        driver = Driver.open(new SimFabric(noise, Pacing.BACK_PRESSURE, 1), plan.fabric());
        time = new Timekeeper(signal, () -> Instant.ofEpochMilli((long) (1e3 * (START_SECONDS + nowSeconds))), () ->
                (long) (1e9 * nowSeconds));
        time.startNow();
        chain = new Chain(plan, new ProductBuilder(new Origin("test", 1, 1), products::add), time);
        // The fabric reads ahead on a thread of its own, so the test reads a twin of its source by the test's clock.
        arrivals = new Arrivals(new TestSource(signal, TestSource.ENDLESS, TestSource.noise(100)), () -> nowSeconds);
        steering = new Steering(source, Optional.of(arrivals).filter(any -> source == Source.PIPE), plan, chain, time);
    }

    /**
     * Delivers so many seconds of samples, each block after a delay of its own.
     *
     * @param slowness the share by which a cell takes longer than it should
     * @return the largest error of the time that a block's last frame was given
     */
    private double run(double seconds, double slowness) throws IOException {
        double worst = 0;
        for (long block = Math.round(seconds / cellSeconds / chunkFrames); block > 0; block--) {
            takenSeconds += chunkFrames * cellSeconds * (1 + slowness);
            nowSeconds = Math.max(nowSeconds, takenSeconds + 0.03 * Math.pow(random.nextDouble(), 4));
            for (int frame = 0; frame < chunkFrames; frame++) {
                deliver();
            }
            worst = Math.max(worst, Math.abs(time.offsetSeconds() - (nowSeconds - takenSeconds)));
        }
        return worst;
    }

    /** Delivers so many seconds of samples from a writer whose blocks have nothing to do with the cells. */
    private void runInBlocks(double seconds, double blockSeconds) throws IOException {
        for (long frame = Math.round(seconds / cellSeconds); frame > 0; frame--) {
            for (int sample = 0; sample < CELL_SAMPLES; sample++) {
                takenSeconds += cellSeconds / CELL_SAMPLES;
                if (takenSeconds > writtenSeconds) {
                    writtenSeconds = Math.ceil(takenSeconds / blockSeconds) * blockSeconds;
                    nowSeconds = writtenSeconds + 0.03 * Math.pow(random.nextDouble(), 4);
                }
                samplesRead += arrivals.read(samples, 0, 1);
            }
            deliver();
        }
    }

    private void deliver() throws IOException {
        while (driver.next(100) != Driver.Result.FRAME) {
            Thread.onSpinWait();
        }
        samplesRead += arrivals.read(samples, 0, (int) (driver.header().firstSample() + CELL_SAMPLES - samplesRead));
        steering.poll();
        steering.accept(driver.frame(), driver.header(), awaited);
    }

    private void finish() {
        steering.flush();
        chain.finish();
    }

    /** Of the end of the last product. */
    private double errorSeconds() {
        Product last = products.get(products.size() - 1);
        return secondsOf(last) + last.cells() * cellSeconds - takenSeconds;
    }

    private static double secondsOf(Product product) {
        return Axes.unixSeconds(product.start()) - START_SECONDS;
    }

    private List<Double> steps() {
        return products.stream()
                .map(product -> product.faults().clockStepSeconds())
                .filter(step -> step != 0)
                .toList();
    }

    private long lostInProducts() {
        return products.stream().mapToLong(it -> it.faults().lostFrames()).sum();
    }

    private void assertUntouched() {
        assertThat(steps()).isEmpty();
        assertThat(lostInProducts()).isZero();
        assertThat(products.stream().mapToLong(Product::cells).sum()).isEqualTo(driver.count(Counter.FRAMES_RECEIVED));
    }
}
