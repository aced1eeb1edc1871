package org.skua.internal.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** On real character devices: /dev/zero maps as UIO does, and a raw terminal polls, reads and writes as it does. */
@Timeout(120)
class UioDeviceTest {
    public interface Terminals extends Library {
        int unlockpt(int master);

        String ptsname(int master);

        int tcgetattr(int descriptor, Memory settings);

        void cfmakeraw(Memory settings);

        int tcsetattr(int descriptor, int when, Memory settings);
    }

    private static final Terminals TERMINALS = Native.load(Platform.C_LIBRARY_NAME, Terminals.class);

    /** The test's end of the terminal, where it plays the kernel. */
    private int kernel;

    private Path terminal;

    @BeforeEach
    void openTerminal() {
        kernel = Libc.open("/dev/ptmx", Libc.O_RDWR);
        Memory settings = new Memory(256);
        assertThat(TERMINALS.unlockpt(kernel)).isZero();
        assertThat(TERMINALS.tcgetattr(kernel, settings)).isZero();
        TERMINALS.cfmakeraw(settings);
        assertThat(TERMINALS.tcsetattr(kernel, 0, settings)).isZero();
        terminal = Path.of(TERMINALS.ptsname(kernel));
    }

    @AfterEach
    void closeTerminal() {
        Libc.close(kernel);
    }

    @Test
    void mapsACharacterDeviceAndKeepsTheMemoryPastTheClose() throws IOException {
        ByteBuffer memory;
        try (UioDevice device = UioDevice.open(Path.of("/dev/zero"))) {
            memory = device.map(new UioNode.Region(0, 0, 8192, 16));
        }
        assertThat(memory.limit()).isEqualTo(8176);
        assertThat(memory.putInt(8172, 7).get(8172)).isEqualTo((byte) 7);
    }

    @Test
    void noticesAMappingThatFailed() throws IOException {
        try (UioDevice device = UioDevice.open(terminal)) {
            assertThatThrownBy(() -> device.map(new UioNode.Region(0, 0, 4096, 0)))
                    .hasMessageContaining("cannot map region 0");
        }
    }

    @Test
    void unmasksBeforeEachWaitAndTakesEachInterruptOnce() throws IOException {
        Memory word = new Memory(4);
        try (UioDevice device = UioDevice.open(terminal)) {
            assertThat(device.awaitInterrupt(20)).isFalse();
            assertThat(Libc.write(kernel, word, Libc.word(4))).isEqualTo(4);
            assertThat(device.awaitInterrupt(60_000)).isTrue();
            assertThat(device.awaitInterrupt(0)).isFalse();
            for (int wait = 0; wait < 3; wait++) {
                assertThat(Libc.read(kernel, word, Libc.word(4))).isEqualTo(4);
                assertThat(word.getInt(0)).isEqualTo(1);
            }
        }
    }

    @Test
    void blamesTheDeviceTreeWhenThereIsNoInterrupt() throws IOException {
        try (UioDevice device = UioDevice.open(terminal)) {
            // A terminal that is hung up gives EIO, as a UIO device with no interrupt does.
            Libc.close(kernel);
            kernel = -1;
            assertThatThrownBy(() -> device.awaitInterrupt(20)).hasMessageContaining("interrupt-parent");
        }
    }

    @Test
    void waitsWithoutAllocating() throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (UioDevice device = UioDevice.open(Path.of("/dev/zero"))) {
            assertThat(device.awaitInterrupt(0)).isTrue();
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int wait = 0; wait < 10_000; wait++) {
                device.awaitInterrupt(0);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
        }
    }
}
