package org.skua.internal.fabric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.signal.TestSource.ENDLESS;
import static org.skua.internal.signal.TestSource.adc;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.sim.NoiseCells;
import org.skua.internal.fabric.sim.ReplayFabric;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.signal.TestSource;
import org.skua.internal.signal.TestSource.Signal;
import org.skua.internal.support.InputException;

/** What the driver does beyond the {@link FabricContract}. */
class DriverTest {
    private static final FabricSettings SETTINGS = FabricSettings.of(16, 8, true);
    private static final Signal SKY = TestSource.noise(100);

    @Test
    void touchesNothingButTheIdOfAStrangeFabric() {
        List<Integer> touched = new ArrayList<>();
        TestSource source = new TestSource(adc(true), ENDLESS, SKY);
        Fabric strange = new ForwardingFabric(new SimFabric(source, Pacing.BACK_PRESSURE)) {
            @Override
            public int read(int register) {
                touched.add(register);
                return 0x1234;
            }

            @Override
            public void write(int register, int value) {
                touched.add(register);
            }
        };
        assertThatThrownBy(() -> Driver.open(strange, SETTINGS))
                .hasMessageContainingAll("0x00001234", "Load Skua's bitstream");
        assertThat(touched).containsExactly(Register.ID);
        assertThat(source.isClosed()).isTrue();
    }

    @Test
    void refusesAnotherVersionOfTheContract() {
        assertThatThrownBy(() -> Driver.open(reading(sim(ENDLESS), Register.VERSION, 2), SETTINGS))
                .hasMessageContaining("version 2");
    }

    @Test
    void runsAFabricWithoutBandSumsAndNeverAsksItForThem() throws IOException {
        Fabric released = new ForwardingFabric(sim(ENDLESS)) {
            @Override
            public int read(int register) throws IOException {
                return super.read(register)
                        & ~(register == Register.CAPABILITIES ? Contract.Capabilities.BAND_SUMS : 0);
            }
        };
        try (Driver driver = Driver.open(released, SETTINGS.withBandSums(true))) {
            Received frame = Received.next(driver);
            assertThat(frame.settings()).isEqualTo(SETTINGS);
            frame.assertIsOf(SKY, 1e-5);
            driver.apply(SETTINGS.withBandSums(true).withGapSpectra(1));
            assertThat(released.read(Register.MODE) & Contract.Mode.BAND_SUMS).isZero();
        }
    }

    @Test
    void refusesAChangeBetweenRealAndComplexInput() throws IOException {
        Fabric fabric = sim(ENDLESS);
        int both = fabric.read(Register.CAPABILITIES) | Contract.Capabilities.REAL;
        try (Driver driver = Driver.open(reading(fabric, Register.CAPABILITIES, both), SETTINGS)) {
            assertThatThrownBy(() -> driver.apply(FabricSettings.of(16, 8, false)))
                    .hasMessageContaining("between real and I/Q");
        }
    }

    @Test
    void tellsOfAPairThatTheFabricRefuses() {
        assertThatThrownBy(() -> Driver.open(reading(sim(ENDLESS), Register.STATUS, Contract.Status.REFUSED), SETTINGS))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("N = 16 with M = 8", "Raise M");
    }

    @Test
    void refusesARingTooSmallForTwoFrames() {
        assertThatThrownBy(() -> Driver.open(ForwardingFabric.withMemory(sim(ENDLESS), 4096), SETTINGS))
                .hasMessageContaining("Reserve more memory");
    }

    @ParameterizedTest
    @EnumSource(names = {"BACK_PRESSURE", "REAL_TIME"})
    void changesNWithoutLosingASample(Pacing pacing) throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        Fabric fabric = new SimFabric(new TestSource(adc(true), ENDLESS, SKY), pacing);
        try (Driver driver = Driver.open(fabric, SETTINGS)) {
            Received frame = Received.next(driver);
            for (int change = 0; change < 12; change++) {
                driver.apply(FabricSettings.of(16 << random.nextInt(10), 8, true));
                FabricSettings wanted =
                        FabricSettings.of(16 << random.nextInt(10), 9, true).withGapSpectra(change % 3);
                int generation = driver.apply(wanted);
                while (frame.generation() != generation) {
                    Received before = frame;
                    frame = Received.next(driver);
                    // In real time a busy machine may overrun the ring, which is not the change's doing.
                    if (frame.lostFrames() == 0 || driver.count(Counter.RING_OVERRUNS) == 0) {
                        assertThat(frame.firstSample())
                                .isEqualTo(
                                        before.firstSample() + before.settings().periodSamples());
                    }
                }
                assertThat(frame.settings()).isEqualTo(wanted);
                frame.assertIsOf(SKY, 1e-5);
            }
            assertThat(Received.faults(driver)).isSubsetOf(Counter.RING_OVERRUNS, Counter.FRAMES_LOST);
        }
    }

    @Test
    void theRestOfALongGapIsNotAHangOfTheShortCellsAfterIt() throws IOException {
        try (Driver driver =
                Driver.open(sim(ENDLESS), FabricSettings.of(32, 8, true).withGapSpectra(20_000))) {
            Received.next(driver);
            int generation = driver.apply(SETTINGS);
            while (Received.next(driver).generation() != generation) {
                assertThat(driver.header().settings().fftSize()).isEqualTo(32);
            }
            assertThat(Received.faults(driver)).isEmpty();
        }
    }

    @Test
    void framesDroppedAtTheEndOfTheInputAreCounted() throws IOException {
        SimFabric live = new SimFabric(new TestSource(adc(true), 50 * 128 + 5, SKY), Pacing.REAL_TIME);
        try (Driver driver = Driver.open(ForwardingFabric.withMemory(live, 4 * 4096), SETTINGS)) {
            while (!live.input().ended()) {
                live.overrun();
            }
            assertThat(Received.toEnd(driver)).hasSize(4);
            assertThat(driver.trailingLostFrames()).isEqualTo(46);
            assertThat(driver.count(Counter.FRAMES_LOST)).isEqualTo(46);
            assertThat(driver.count(Counter.RING_OVERRUNS)).isEqualTo(46);
            assertThat(driver.leftoverSamples()).isEqualTo(5);
        }
    }

    @Test
    void framesInTheRingOutliveAReset() throws IOException {
        SimFabric fabric = sim(ENDLESS);
        try (Driver driver = Driver.open(ForwardingFabric.withMemory(fabric, 8 * 4096), SETTINGS)) {
            fabric.overrun();
            fabric.reset();
            for (int cell = 0; cell < 8; cell++) {
                assertThat(Received.next(driver).firstSample()).isEqualTo(128L * cell);
            }
            Received after = Received.next(driver);
            assertThat(after.sampleCountRestarted()).isTrue();
            assertThat(after.firstSample()).isZero();
            assertThat(after.generation()).isZero();
            assertThat(Received.next(driver).sampleCountRestarted()).isFalse();
        }
    }

    @Test
    void aConverterThatFallsSilentIsHungByTheClock() throws IOException {
        Fabric silent = new ForwardingFabric(reading(sim(ENDLESS), Register.PRODUCED, 0)) {
            private final FabricInput converter = FabricInput.converter(125e6);

            @Override
            public FabricInput input() {
                return converter;
            }
        };
        try (Driver driver = Driver.open(silent, SETTINGS)) {
            for (int tries = 0; tries < 1000 && driver.count(Counter.FABRIC_HANGS) == 0; tries++) {
                assertThat(driver.next(50)).isEqualTo(Driver.Result.TIMEOUT);
            }
            assertThat(driver.count(Counter.FABRIC_HANGS)).isPositive();
        }
    }

    @Test
    void aFabricThatNoRestartMendsIsNamedUntilAFrameComes() throws IOException {
        boolean[] stuck = {true};
        Fabric fabric = new ForwardingFabric(sim(ENDLESS)) {
            @Override
            public int read(int register) throws IOException {
                return register == Register.PRODUCED && stuck[0] ? -1 : super.read(register);
            }
        };
        try (Driver driver = Driver.open(fabric, SETTINGS)) {
            while (driver.count(Counter.FABRIC_HANGS) <= 5) {
                assertThat(driver.lastingFault()).isEmpty();
                driver.next(0);
            }
            assertThat(driver.lastingFault().orElseThrow()).contains("reboot");
            stuck[0] = false;
            Received.next(driver);
            assertThat(driver.lastingFault()).isEmpty();
        }
    }

    @Test
    void aFabricThatWritesElsewhereIsRestarted() throws IOException {
        Fabric astray = new ForwardingFabric(sim(ENDLESS)) {
            private boolean wasReset;

            @Override
            public int read(int register) throws IOException {
                return register == Register.PRODUCED && !wasReset
                        ? super.read(Register.CONSUMED) + 1
                        : super.read(register);
            }

            @Override
            public long ringBusAddress() {
                return wasReset ? super.ringBusAddress() : 0;
            }

            @Override
            public void reset() throws IOException {
                wasReset = true;
                super.reset();
            }
        };
        try (Driver driver = Driver.open(astray, SETTINGS)) {
            assertThat(Received.next(driver).sampleCountRestarted()).isTrue();
            assertThat(driver.count(Counter.FABRIC_HANGS)).isEqualTo(2);
            assertThat(driver.count(Counter.FRAMES_TORN)).isPositive();
        }
    }

    @Test
    void allocatesNothingOnceWarm() throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int frames = 50_000;
        try (Driver driver = Driver.open(new ReplayFabric(adc(true), new NoiseCells(8)), SETTINGS.withBandSums(true))) {
            long allocatedBytes = 0;
            for (int round = 0; round < 2; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int frame = 0; frame < frames; frame++) {
                    driver.next(0);
                }
                allocatedBytes = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(driver.count(Counter.FRAMES_RECEIVED)).isEqualTo(2L * frames);
            assertThat(Received.faults(driver)).isEmpty();
            // The JVM may allocate a little on this thread as it compiles; one object a frame would be 16 times this.
            assertThat(allocatedBytes).isLessThan(frames);
        }
    }

    private static SimFabric sim(long samples) {
        return new SimFabric(new TestSource(adc(true), samples, SKY), Pacing.BACK_PRESSURE);
    }

    /** The fabric with one register stuck. */
    private static Fabric reading(Fabric fabric, int stuck, int value) {
        return new ForwardingFabric(fabric) {
            @Override
            public int read(int register) throws IOException {
                return register == stuck ? value : super.read(register);
            }
        };
    }
}
