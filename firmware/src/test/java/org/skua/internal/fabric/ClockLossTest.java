package org.skua.internal.fabric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.signal.TestSource.ENDLESS;
import static org.skua.internal.signal.TestSource.adc;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.signal.TestSource;

/** The driver on a fabric whose clock comes and goes, as the Red Pitaya's top level shows that to the processor. */
@Timeout(300)
class ClockLossTest {
    private static final FabricSettings SETTINGS = FabricSettings.of(16, 8, true);

    private final Unclockable fabric = new Unclockable(ForwardingFabric.withMemory(
            new SimFabric(new TestSource(adc(true), ENDLESS, TestSource.noise(100)), Pacing.BACK_PRESSURE), 1 << 15));

    @Test
    void aClockThatIsMissingAtTheStartIsNamed() {
        fabric.clocked = false;
        assertThatThrownBy(() -> Driver.open(fabric, SETTINGS)).hasMessageContaining("the ADC's clock is missing");
    }

    @Test
    void aLossIsCountedOnceAndFramesReturnWithTheClockAndTheLatestSettings() throws IOException {
        try (Driver driver = Driver.open(fabric, SETTINGS)) {
            awaitFrame(driver);
            fabric.clocked = false;
            while (!driver.awaitsClock()) {
                driver.next(10);
            }
            driver.apply(SETTINGS.withGapSpectra(3));
            for (int i = 0; i < 3; i++) {
                assertThat(driver.next(10)).isEqualTo(Driver.Result.TIMEOUT);
            }
            fabric.restoreClock();
            awaitFrame(driver);
            assertThat(driver.awaitsClock()).isFalse();
            assertThat(driver.header().sampleCountRestarted()).isTrue();
            assertThat(driver.header().settings().gapSpectra()).isEqualTo(3);
            assertThat(driver.count(Counter.ADC_CLOCK_LOSSES)).isEqualTo(1);
            assertThat(driver.count(Counter.FABRIC_RESETS)).isEqualTo(1);
            assertThat(driver.count(Counter.FABRIC_HANGS)).isZero();
        }
    }

    @Test
    void aStartWithoutTheClockWaitsForIt() throws IOException {
        try (Driver driver = Driver.open(fabric, SETTINGS)) {
            driver.stop();
            fabric.clocked = false;
            driver.start();
            assertThat(driver.awaitsClock()).isTrue();
            fabric.restoreClock();
            awaitFrame(driver);
        }
    }

    /** The ring would otherwise be written at address 0, where the kernel is. */
    @ParameterizedTest
    @ValueSource(ints = {Register.RING_BASE_HIGH, Register.SLOT_COUNT, Register.COMMIT})
    void aResetDuringTheSetUpNeverLeavesItRunningWithHalfARing(int register) throws IOException {
        try (Driver driver = Driver.open(fabric, SETTINGS)) {
            driver.stop();
            fabric.resetBeforeWriting = register;
            driver.start();
            awaitFrame(driver);
            assertThat(driver.count(Counter.FABRIC_RESETS)).isEqualTo(1);
        }
    }

    private static void awaitFrame(Driver driver) throws IOException {
        assertThat(driver.next(120_000)).isEqualTo(Driver.Result.FRAME);
    }

    private static final class Unclockable extends ForwardingFabric {
        private final Map<Integer, Integer> writtenSinceReset = new HashMap<>();
        boolean clocked = true;
        int resetBeforeWriting = -1;

        Unclockable(Fabric fabric) {
            super(fabric);
        }

        void restoreClock() throws IOException {
            reset();
            writtenSinceReset.clear();
            clocked = true;
        }

        @Override
        public int read(int register) throws IOException {
            if (clocked || register == Register.ID || register == Register.VERSION) {
                return super.read(register);
            }
            return register == Register.STATUS ? Contract.Status.NO_CLOCK : 0;
        }

        @Override
        public void write(int register, int value) throws IOException {
            if (register == resetBeforeWriting) {
                resetBeforeWriting = -1;
                restoreClock();
            }
            if (clocked) {
                if (register == Register.CONTROL && Fields.isSet(value, Contract.Control.RUN)) {
                    assertThat(writtenSinceReset).containsKey(Register.RING_BASE_LOW);
                }
                writtenSinceReset.put(register, value);
                super.write(register, value);
            }
        }

        @Override
        public boolean awaitInterrupt(int timeoutMillis) throws IOException {
            return clocked && super.awaitInterrupt(timeoutMillis);
        }
    }
}
