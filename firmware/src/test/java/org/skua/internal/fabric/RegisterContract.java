package org.skua.internal.fabric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.skua.internal.fabric.FabricContract.FFT_SIZE;
import static org.skua.internal.fabric.Received.PATIENCE_MILLIS;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.fabric.Contract.Control;
import org.skua.internal.fabric.Contract.Header;
import org.skua.internal.fabric.Contract.Irq;
import org.skua.internal.fabric.Contract.Marks;
import org.skua.internal.fabric.Contract.Mode;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Contract.Status;
import org.skua.internal.fabric.Contract.Trailer;
import org.skua.internal.signal.TestSource;

/** The contract word by word, with no driver between. */
abstract class RegisterContract {
    private static final int M = 8;
    private static final int SLOTS = 4;
    private static final int SLOT_BYTES = 4096;
    private static final int GENERATION = 0xCAFE_0001;

    private final FabricContract.Opener opener;
    private final boolean hasBandSums;
    private SimulatedFabric fabric;
    private ByteBuffer memory;

    RegisterContract(FabricContract.Opener opener, boolean hasBandSums) {
        this.hasBandSums = hasBandSums;
        this.opener = opener;
    }

    @BeforeEach
    void setUpStopped() throws IOException {
        fabric = opener.open(new TestSource(TestSource.adc(true), TestSource.ENDLESS, TestSource.noise(100)));
        memory = fabric.ringMemory(SLOTS * SLOT_BYTES);
        fabric.write(Register.RING_BASE_LOW, (int) fabric.ringBusAddress());
        fabric.write(Register.RING_BASE_HIGH, (int) (fabric.ringBusAddress() >>> 32));
        fabric.write(Register.SLOT_BYTES, SLOT_BYTES);
        fabric.write(Register.SLOT_COUNT, SLOTS);
        fabric.write(Register.FFT_LOG2, Integer.numberOfTrailingZeros(FFT_SIZE));
        fabric.write(Register.ACCUMULATION, M);
        fabric.write(Register.MODE, Mode.COMPLEX | Mode.S3);
        fabric.write(Register.COMMIT, GENERATION);
    }

    @AfterEach
    void close() throws IOException {
        fabric.close();
    }

    @Test
    void saysWhatItIs() throws IOException {
        fabric.write(Register.ID, 0);
        assertThat(fabric.read(Register.ID)).isEqualTo(0x534B5541);
        assertThat(fabric.read(Register.VERSION)).isEqualTo(1);
        Capabilities can =
                new Capabilities(fabric.read(Register.CAPABILITIES), fabric.read(Register.MAX_ACCUMULATION), 1);
        assertThat(can.hasS3()).isTrue();
        assertThat(can.hasBandSums()).isEqualTo(hasBandSums);
        assertThat(Window.values()).allMatch(can::has);
        assertThat(FFT_SIZE).isBetween(can.minFftSize(), can.maxFftSize());
        assertThat(can.maxAccumulation()).isGreaterThanOrEqualTo(65535);
    }

    @Test
    void unlistedAddressesReadZero() throws IOException {
        for (int address = Register.GENERATION + 4; address < Contract.REGISTER_BYTES; address += 4) {
            if (address < Register.RING_BASE_LOW || address > Register.BUS_ERRORS) {
                fabric.write(address, -1);
                assertThat(fabric.read(address)).as("0x%x", address).isZero();
            }
        }
        assertThat(fabric.read(Register.CONTROL)).isZero();
    }

    @Test
    void aResetWipesScratchAndStops() throws IOException {
        fabric.write(Register.SCRATCH, 0x8765_4321);
        assertThat(fabric.read(Register.SCRATCH)).isEqualTo(0x8765_4321);
        runUntilAFrame();
        fabric.reset();
        for (int register : new int[] {Register.SCRATCH, Register.STATUS, Register.IRQ, Register.PRODUCED}) {
            assertThat(fabric.read(register)).isZero();
        }
    }

    @Test
    void aCommitAppliesAtOnceWhenStopped() throws IOException {
        assertThat(fabric.read(Register.STATUS)).isZero();
        assertThat(fabric.read(Register.GENERATION)).isEqualTo(GENERATION);
    }

    @ParameterizedTest
    @CsvSource({
        Register.ACCUMULATION + ", 7",
        Register.ACCUMULATION + ", 1048577",
        Register.ACCUMULATION + ", -1",
        Register.FFT_LOG2 + ", 3",
        Register.FFT_LOG2 + ", 40",
        Register.GAP + ", 16777216",
        Register.MODE + ", 0x503",
        Register.TONE_AMPLITUDE + ", 8192",
        Register.NOISE_RMS + ", 2048",
        Register.SLOT_BYTES + ", 0"
    })
    void aBadCommitChangesNothing(int register, int value) throws IOException {
        int good = fabric.read(register);
        fabric.write(register, value);
        fabric.write(Register.COMMIT, 2);
        assertThat(fabric.read(Register.STATUS)).isEqualTo(Status.REFUSED);
        assertThat(fabric.read(Register.GENERATION)).isEqualTo(GENERATION);

        fabric.write(register, good);
        fabric.write(Register.COMMIT, 3);
        assertThat(fabric.read(Register.STATUS)).isZero();
    }

    @Test
    void aFrameIsLaidOutAsDocumented() throws IOException {
        runUntilAFrame();
        assertThat(memory.getInt(Header.MAGIC)).isEqualTo(0x534B4652);
        assertThat(memory.getInt(Header.SEQUENCE)).isZero();
        assertThat(memory.getLong(Header.FIRST_SAMPLE_LOW)).isZero();
        assertThat(memory.getInt(Header.SPECTRA)).isEqualTo(M);
        assertThat(memory.getInt(Header.CHANNELS)).isEqualTo(FFT_SIZE);
        assertThat(memory.getInt(Header.SUMS)).isEqualTo(3);
        assertThat(memory.getInt(Header.BAND_SUMS)).isZero();
        assertThat(memory.getInt(Header.GENERATION)).isEqualTo(GENERATION);
        assertThat(memory.getInt(Header.MARKS)).isZero();
        int trailer = 128 + 3 * 4 * FFT_SIZE;
        int sum = 0;
        for (int offset = 0; offset < trailer; offset += 4) {
            sum += memory.getInt(offset);
        }
        assertThat(memory.getInt(trailer + Trailer.CHECKSUM)).isEqualTo(sum);
    }

    @Test
    void bandSumsNeedRoomForOneMorePlaneWhichEndsInZeros() throws IOException {
        assumeTrue(hasBandSums);
        fabric.write(Register.MODE, Mode.COMPLEX | Mode.S3 | Mode.BAND_SUMS);
        fabric.write(Register.COMMIT, 2);
        assertThat(fabric.read(Register.STATUS)).isEqualTo(Status.REFUSED);

        fabric.write(Register.MODE, Mode.COMPLEX | Mode.BAND_SUMS);
        fabric.write(Register.COMMIT, 3);
        runUntilAFrame();
        assertThat(memory.getInt(Header.SUMS)).isEqualTo(2);
        assertThat(memory.getInt(Header.BAND_SUMS)).isEqualTo(1);
        int groups = 256 - 8 - 1;
        for (int word = 0; word < FFT_SIZE; word++) {
            assertThat(Math.signum(memory.getFloat(128 + 4 * (2 * FFT_SIZE + word))))
                    .as("word %d", word)
                    .isEqualTo(word < groups ? 1 : 0);
        }
    }

    @Test
    void theInterruptIsALevelUntilCleared() throws IOException {
        runUntilAFrame();
        fabric.write(Register.CONTROL, Control.IRQ_ENABLE);
        for (int tries = 0; tries < 1000 && fabric.read(Register.STATUS) != 0; tries++) {
            fabric.awaitInterrupt(1);
        }
        assertThat(fabric.awaitInterrupt(0)).isTrue();
        fabric.write(Register.CONTROL, 0);
        assertThat(fabric.awaitInterrupt(0)).isFalse();
        assertThat(fabric.read(Register.IRQ)).isEqualTo(Irq.FRAME);
        fabric.write(Register.IRQ, Irq.FRAME);
        assertThat(fabric.read(Register.IRQ)).isZero();
    }

    @Test
    void aFullRingDropsAndNeverOverwrites() throws IOException {
        runUntilAFrame();
        fabric.overrun();
        assertThat(fabric.read(Register.PRODUCED)).isEqualTo(SLOTS);
        for (int slot = 0; slot < SLOTS; slot++) {
            assertThat(memory.getInt(slot * SLOT_BYTES + Header.SEQUENCE)).isEqualTo(slot);
        }

        fabric.write(Register.IRQ, Irq.FRAME);
        fabric.write(Register.CONSUMED, SLOTS);
        assertThat(fabric.awaitInterrupt(PATIENCE_MILLIS)).isTrue();
        int sequence = memory.getInt(Header.SEQUENCE);
        assertThat(sequence - SLOTS).isBetween(1, fabric.read(Register.DROPPED));
        assertThat(memory.getLong(Header.FIRST_SAMPLE_LOW)).isEqualTo((long) sequence * M * FFT_SIZE);
        assertThat(memory.getInt(Header.MARKS)).isEqualTo(Marks.OVERRUN);
    }

    @Test
    void theRingCannotBeMovedWhileItIsWritten() throws IOException {
        runUntilAFrame();
        fabric.write(Register.SLOT_COUNT, 2);
        assertThat(fabric.read(Register.SLOT_COUNT)).isEqualTo(SLOTS);
    }

    private void runUntilAFrame() throws IOException {
        fabric.write(Register.CONTROL, Control.RUN | Control.IRQ_ENABLE);
        assertThat(fabric.awaitInterrupt(PATIENCE_MILLIS)).isTrue();
        assertThat(fabric.read(Register.PRODUCED)).isPositive();
    }
}
