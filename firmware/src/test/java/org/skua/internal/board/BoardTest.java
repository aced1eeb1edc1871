package org.skua.internal.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.skua.internal.board.FakeBoard.BOOT_ID;
import static org.skua.internal.board.FakeBoard.FPGA;
import static org.skua.internal.board.FakeBoard.STAGED;
import static org.skua.internal.board.FakeBoard.UIO;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.fabric.Contract;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Fabric;

class BoardTest {
    private FakeBoard fake;

    @BeforeEach
    void makeBoard(@TempDir Path root) throws IOException {
        fake = new FakeBoard(root);
    }

    @Test
    void mapsTheRegistersAndTheRingOfTheDeviceWithItsName() throws IOException {
        try (Board board = fake.open()) {
            Fabric fabric = board.fabric();
            fabric.write(Register.SCRATCH, 0x12345678);
            assertThat(fake.memory.get(Register.SCRATCH)).isEqualTo((byte) 0x78);
            fake.memory.putInt(Register.PRODUCED, 41).putInt(Libc.getpagesize() + 8, 42);
            assertThat(fabric.read(Register.PRODUCED)).isEqualTo(41);
            ByteBuffer ring = fabric.ringMemory(1);
            assertThat(ring.limit()).isEqualTo(FakeBoard.RING_BYTES);
            assertThat(ring.getInt(8)).isEqualTo(42);
            assertThat(fabric.ringBusAddress()).isEqualTo(0x860000000L);
            assertThatThrownBy(() -> fabric.read(2)).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void addsTheOffsetOfARegionInItsPage() throws IOException {
        fake.put(UIO + "maps/map0/size", "0x2000");
        fake.put(UIO + "maps/map0/offset", "0x800");
        fake.memory.putInt(0, 0).putInt(0x800, Contract.ID_VALUE);
        try (Board board = fake.open()) {
            assertThat(board.fabric().read(Register.ID)).isEqualTo(Contract.ID_VALUE);
        }
    }

    @Test
    void isHeldUntilClosedAndThenStopped() throws IOException {
        Board board = fake.open();
        board.fabric().write(Register.CONTROL, Contract.Control.RUN);
        assertThatThrownBy(fake::load).hasMessageContaining("systemctl stop skua");
        assertThat(fake.get(FPGA + "firmware")).isEmpty();
        board.fabric().close();
        board.close();
        assertThat(fake.memory.getInt(Register.CONTROL)).isZero();
        assertThatThrownBy(() -> board.fabric().read(Register.ID)).isInstanceOf(IOException.class);
        fake.open().close();
    }

    @Test
    void loadsABitstreamAtStartAndOnReset() throws IOException {
        try (Board board = fake.load()) {
            assertThat(fake.get(FPGA + "flags")).isEqualTo("0");
            assertThat(fake.root.resolve("lib/firmware").resolve(fake.get(FPGA + "firmware")))
                    .hasBinaryContent(FakeBoard.bytes(FakeBoard.WORDS, ByteOrder.LITTLE_ENDIAN));
            fake.put(FPGA + "firmware", "");
            board.fabric().write(Register.CONTROL, Contract.Control.RUN);
            board.fabric().reset();
            assertThat(fake.get(FPGA + "firmware")).isNotEmpty();
            assertThat(fake.memory.getInt(Register.CONTROL)).isZero();
        }
        assertThat(fake.root.resolve("lib/firmware/skua/running")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"first boot, 0", "second boot, 1"})
    void stopsADesignBeforeReloadingOnlyIfItIsKnownToBeOurs(String bootId, int control) throws IOException {
        fake.put("lib/firmware/skua/running", "first boot");
        fake.put(BOOT_ID, bootId);
        fake.memory.putInt(Register.CONTROL, Contract.Control.RUN);
        try (Board board = fake.load()) {
            assertThat(board.fabric().read(Register.CONTROL)).isEqualTo(control);
        }
    }

    @Test
    void touchesNoRegisterUnlessTheFpgaIsOperating() throws IOException {
        fake.unplugFabric();
        fake.put("lib/firmware/skua/running", "first boot");
        fake.put(FPGA + "state", "write error");
        assertThatThrownBy(fake::open).isInstanceOf(IOException.class).hasMessageContaining("Set board.bitstream");
        assertThatThrownBy(fake::load).isInstanceOf(IOException.class).hasMessageContaining("'write error'");
    }

    @Test
    void writesNothingToAnotherDesign() {
        fake.memory.putInt(Register.ID, 0xFEED).putInt(Register.CONTROL, 7);
        assertThatThrownBy(fake::open).hasMessageContainingAll("not Skua's", "0x0000FEED");
        assertThatThrownBy(fake::load).hasMessageContaining("not Skua's");
        assertThat(fake.memory.getInt(Register.CONTROL)).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sys/class/uio                         | add Skua to the device tree
            sys/class/uio/uio1                    | , only api.
            sys/class/uio/uio1/maps/map1          | two reg entries
            sys/class/fpga_manager                | CONFIG_FPGA_MGR_ZYNQ_FPGA
            sys/class/fpga_manager/fpga0/firmware | Have U-Boot load it
            dev/uio1                              | devtmpfs
            skua.bit                              | there is no bitstream at
            """)
    void saysWhatToDoWhenThisIsMissing(String name, String message) throws IOException {
        fake.remove(name);
        assertThatThrownBy(fake::load).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sys/class/uio/uio1/maps/map0/size   | 0x100  | gives the registers 256 bytes
            sys/class/uio/uio1/maps/map1/size   | 0x1000 | gives the ring 4096 bytes
            sys/class/uio/uio1/maps/map1/offset | 0x80   | a multiple of 4096
            sys/class/uio/uio1/maps/map1/addr   | junk   | should give a number
            lib/firmware                        | a file | Let this user write in that folder
            skua.bit                            | a note | no sync word
            """)
    void saysWhatToDoWhenThisIsWrong(String name, String content, String message) throws IOException {
        fake.put(name, content);
        assertThatThrownBy(fake::load).hasMessageContaining(message);
    }

    @Test
    void tellsAnUnboundNodeFromAMissingOne() throws IOException {
        fake.remove("sys/class/uio");
        fake.put("sys/bus/platform/devices/40000000.skua/uevent", "");
        assertThatThrownBy(fake::open).hasMessageContaining("uio_pdrv_genirq.of_id=generic-uio");
    }

    @Test
    void namesTheDeviceThatHoldsItsInterrupt() throws IOException {
        fake.remove("sys/class/uio");
        fake.put("sys/bus/platform/devices/40000000.skua/of_node/interrupts", "\0\0\0\0" + "\0\0\0\35" + "\0\0\0\4");
        fake.put("proc/interrupts", """
                 29:         61          0     GIC-0  39 Level     f8007100.adc
                 61:          0          0     GIC-0  54 Level     eth0
                 48:         12          0     GIC-0  61 Level     83c00000.xadc_wiz
                """);
        assertThatThrownBy(fake::open).hasMessageContaining("83c00000.xadc_wiz holds its interrupt");
    }

    @Test
    void touchesNoRegisterAfterAReloadThatFailed() throws IOException {
        try (Board board = fake.load()) {
            fake.remove(FPGA + "firmware");
            Files.createDirectory(fake.root.resolve(FPGA + "firmware"));
            assertThatThrownBy(board.fabric()::reset).hasMessageContaining("built for this part");
            assertThat(fake.root.resolve(STAGED)).exists();
            assertThatThrownBy(() -> board.fabric().read(Register.ID)).isInstanceOf(IOException.class);
        }
    }

    @Test
    void loadsItsDesignAgainWhenAnotherIsLoadedAndWritesNothingToThat() throws Exception {
        try (Board board = fake.load()) {
            fake.put(FPGA + "firmware", "");
            fake.memory.putInt(Register.ID, 1).putInt(Register.CONTROL, 7);
            Thread.sleep(2);
            // The fake manager cannot load, so the attempt ends at the ID.
            assertThatThrownBy(() -> board.fabric().write(Register.CONTROL, 0)).hasMessageContaining("not Skua's");
            assertThat(fake.get(FPGA + "firmware")).isNotEmpty();
            assertThat(board.replacements()).isEqualTo(1);
        }
        assertThat(fake.memory.getInt(Register.CONTROL)).isEqualTo(7);
    }

    @Test
    @Timeout(120)
    void touchesNoRegisterWhileAnotherProgramLoads() throws Exception {
        try (Board board = fake.open()) {
            fake.put(FPGA + "state", "write");
            Thread.sleep(2);
            FutureTask<Void> writing = new FutureTask<>(() -> {
                board.fabric().write(Register.SCRATCH, 5);
                return null;
            });
            new Thread(writing).start();
            while (board.replacements() == 0) {
                Thread.sleep(1);
            }
            assertThat(fake.memory.getInt(Register.SCRATCH)).isZero();
            fake.put(FPGA + "state", "operating");
            writing.get();
            assertThat(fake.memory.getInt(Register.SCRATCH)).isEqualTo(5);
        }
    }

    @Test
    void readsTheProcessorsThermometerAndNeverTheFabrics() throws IOException {
        try (Board board = fake.load()) {
            addSensor(0, "83c00000.xadc_wiz", "in_temp0", "4000", "-2219", "123.040771484");
            assertThat(board.temperatureCelsius()).isEmpty();
            addSensor(1, "f8007100.adc", "in_temp0", "2650", "-2219", "123.040771484");
            assertThat(board.temperatureCelsius()).hasValueCloseTo(53.03, within(0.01));
            fake.put("sys/bus/iio/devices/iio:device1/in_temp0_scale", "");
            assertThatThrownBy(board::temperatureCelsius).hasMessageContaining("should give a number");
            fake.put("sys/bus/iio/devices/iio:device1/in_temp0_scale", "123.04");
            fake.put("sys/bus/iio/devices/iio:device1/in_temp0_raw", "0");
            assertThatThrownBy(board::temperatureCelsius).hasMessageContaining("-273 degC");
        }
    }

    @Test
    void readsTheThermometerOfAZynqMp() throws IOException {
        addSensor(0, "ffa50000.ams", "in_temp0_ps_temp", "41000", "-36058", "7.771514892");
        fake.put("sys/bus/iio/devices/iio:device0/in_temp2_pl_temp_raw", "0");
        try (Board board = fake.load()) {
            assertThat(board.temperatureCelsius()).hasValueCloseTo(38.41, within(0.01));
        }
    }

    private void addSensor(int number, String device, String channel, String raw, String offset, String scale)
            throws IOException {
        String folder = "sys/devices/soc0/axi/" + device + "/iio:device" + number + "/";
        fake.put(folder + channel + "_raw", raw);
        fake.put(folder + channel + "_offset", offset);
        fake.put(folder + channel + "_scale", scale);
        Path links = Files.createDirectories(fake.root.resolve("sys/bus/iio/devices"));
        Files.createSymbolicLink(links.resolve("iio:device" + number), fake.root.resolve(folder));
    }
}
