package org.skua.internal.board;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.skua.internal.fabric.Contract;

/** The kernel's files of a healthy Red Pitaya under a folder. A plain file stands for the UIO device. */
final class FakeBoard {
    static final String UIO = "sys/class/uio/uio1/";
    static final String FPGA = "sys/class/fpga_manager/fpga0/";
    static final String GPIO = "sys/class/gpio/";
    static final String BOOT_ID = "proc/sys/kernel/random/boot_id";
    static final String STAGED = "lib/firmware/skua/loading.bit.bin";
    static final int RING_BYTES = 0x20000;

    /** Padding, the bus-width pattern, the sync word and two commands. */
    static final int[] WORDS = {-1, -1, 0xBB, 0x11220044, -1, 0xAA995566, 0x20000000, 0x30022001};

    final Path root;

    /** The registers, and from the second page the ring. */
    final ByteBuffer memory;

    FakeBoard(Path root) throws IOException {
        this.root = root;
        put("sys/class/uio/uio0/name", "api");
        put(UIO + "name", "skua");
        put(UIO + "maps/map0/addr", "0x40000000");
        put(UIO + "maps/map0/size", "0x00001000");
        put(UIO + "maps/map0/offset", "0x0");
        put(UIO + "maps/map1/addr", "0x0000000860000000");
        put(UIO + "maps/map1/size", "0x" + Integer.toHexString(RING_BYTES));
        put(UIO + "maps/map1/offset", "0x0");
        put(FPGA + "state", "operating");
        put(FPGA + "flags", "1");
        put(FPGA + "firmware", "");
        put(BOOT_ID, "first boot");
        put(GPIO + "gpiochip1/label", "pca9555");
        put(GPIO + "gpiochip906/label", "zynq_gpio");
        put(GPIO + "gpiochip906/base", "906");
        put(GPIO + "gpiochip906/ngpio", "118");
        put(GPIO + "export", "");
        for (int number : new int[] {960, 961, 968}) {
            exportLine(number);
        }
        put("dev/uio1", "");
        try (RandomAccessFile file =
                new RandomAccessFile(root.resolve("dev/uio1").toFile(), "rw")) {
            memory = file.getChannel()
                    .map(FileChannel.MapMode.READ_WRITE, 0, Libc.getpagesize() + RING_BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
        memory.putInt(Contract.Register.ID, Contract.ID_VALUE);
        Files.write(root.resolve("skua.bit"), bit(WORDS));
    }

    Board open() throws IOException {
        return Board.open(root, new BoardConfig(125e6, "skua", Optional.empty(), "zynq_gpio", 54, 55, 62));
    }

    Board load() throws IOException {
        return Board.open(
                root, new BoardConfig(125e6, "skua", Optional.of(root.resolve("skua.bit")), "zynq_gpio", -1, -1, -1));
    }

    /** Writing {@code edge} fails, as it does for an output under Linux. */
    void exportLine(int number) throws IOException {
        Path staging = Files.createDirectories(root.resolve("line/edge")).getParent();
        put("line/direction", "in");
        put("line/value", "1");
        Files.move(staging, root.resolve(GPIO + "gpio" + number));
    }

    /** Makes any access to a register fault, where a board would hang. */
    void unplugFabric() throws IOException {
        Files.write(root.resolve("dev/uio1"), new byte[0]);
    }

    void put(String name, String text) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text + "\n");
    }

    String get(String name) throws IOException {
        return Files.readString(root.resolve(name)).strip();
    }

    void remove(String name) throws IOException {
        try (Stream<Path> tree = Files.walk(root.resolve(name))) {
            for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    static byte[] bytes(int[] words, ByteOrder order) {
        ByteBuffer buffer = ByteBuffer.allocate(4 * words.length).order(order);
        buffer.asIntBuffer().put(words);
        return buffer.array();
    }

    /** A .bit whose header leaves the words unaligned, as most do. */
    static byte[] bit(int[] words) {
        byte[] header = ("\0\11\17\360\17\360\17\360\17\360\0\0\1" + "a\0\5skua\0" + "b\0\0147z010clg400\0"
                        + "c\0\0132025/01/01\0" + "d\0\01112:00:00\0" + "e")
                .getBytes(StandardCharsets.ISO_8859_1);
        return ByteBuffer.allocate(header.length + 4 + 4 * words.length)
                .put(header)
                .putInt(4 * words.length)
                .put(bytes(words, ByteOrder.BIG_ENDIAN))
                .array();
    }
}
