package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachineTest {
    @TempDir
    Path root;

    private void port(String name, String place, int assignType, String address) throws IOException {
        Path port = Files.createDirectories(root.resolve("sys/class/net").resolve(name));
        Files.writeString(port.resolve("addr_assign_type"), assignType + "\n");
        Files.writeString(port.resolve("address"), address);
        if (!place.isEmpty()) {
            Path device = Files.createDirectories(root.resolve("sys/devices").resolve(place));
            Files.createSymbolicLink(port.resolve("device"), device);
        }
    }

    @Test
    void onlyABuiltInPortWithAnAddressOfItsOwnCounts() throws IOException {
        Machine machine = new Machine(root);
        assertThat(machine.networkAddress()).isEmpty();

        port("docker0", "", 0, "02:42:00:00:00:01");
        port("wlan0", "axi/e0002000.usb/usb1/1-1", 0, "00:0f:00:00:00:02");
        port("eth1", "axi/e000a000.ethernet", 1, "06:00:00:00:00:03");
        assertThat(machine.networkAddress()).isEmpty();

        port("end0", "axi/e000c000.ethernet", 0, "00:26:32:00:00:04");
        port("eth0", "axi/e000b000.ethernet", 0, "00:26:32:00:00:05");
        assertThat(machine.networkAddress()).isEqualTo("00:26:32:00:00:05");
    }

    @Test
    void findsTheCardUnderAFolderThatIsNotMadeYet() throws IOException, InterruptedException {
        Path storage = root.resolve("var/lib/skua");
        assertThat(new Machine(root).cardUnder(storage)).isEmpty();

        Process stat = new ProcessBuilder("stat", "-c", "%d", root.toString()).start();
        long device = Long.parseLong(stat.inputReader().readLine());
        assertThat(stat.waitFor()).isZero();
        String numbers = device % (1 << 20) / 256 + ":" + (device / (1 << 20) * 256 + device % 256);
        Path disk = root.resolve("sys/devices/mmcblk0");
        Files.writeString(Files.createDirectories(disk.resolve("device")).resolve("cid"), "035344");
        Files.createSymbolicLink(
                Files.createDirectories(root.resolve("sys/dev/block")).resolve(numbers),
                Files.createDirectory(disk.resolve("mmcblk0p2")));

        assertThat(new Machine(root).cardUnder(storage)).isEqualTo("035344");
    }
}
