package org.skua.internal.fabric.rtl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The process that runs the Verilog, and the memory shared with it; fpga-bitstream/harness/harness.cpp describes the
 * protocol. One thread at a time may call it.
 */
final class Harness implements Closeable {
    /** The ring's address. It is above 4 GiB, so that the Verilog must get the upper half of it right too. */
    static final long BUS_ADDRESS = 0x8_2000_0000L;

    private static final int MEMORY_BYTES = 1 << 20;
    private static final int REQUEST_BYTES = 3 * Integer.BYTES;

    private static final int READ = 0;
    private static final int WRITE = 1;
    private static final int FEED = 2;
    private static final int IDLE = 3;
    private static final int RESET = 4;
    private static final int FAIL_NEXT_WRITE = 5;
    private static final int STALL = 6;

    private final Process process;
    private final ByteBuffer memory;
    private final ByteBuffer message;
    private boolean interrupt;

    /** Starts the program, to be fed at most so many samples at a time. */
    Harness(Path program, int maxSamples) throws IOException {
        message = ByteBuffer.allocate(REQUEST_BYTES + 2 * Short.BYTES * maxSamples)
                .order(ByteOrder.LITTLE_ENDIAN);
        Path file = Files.createTempFile("skua-ring-", "");
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            memory =
                    channel.map(FileChannel.MapMode.READ_WRITE, 0, MEMORY_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            process = new ProcessBuilder(program.toString(), file.toString(), Long.toString(BUS_ADDRESS)).start();
            // Once the process answers it has mapped the file, which can then be deleted.
            idle(0);
        } finally {
            Files.delete(file);
        }
    }

    ByteBuffer memory() {
        return memory;
    }

    /** The level of the interrupt line, which every request except a read brings up to date. */
    boolean interrupt() {
        return interrupt;
    }

    int read(int register) throws IOException {
        begin(READ, register, 0);
        return exchange();
    }

    void write(int register, int value) throws IOException {
        command(WRITE, register, value);
    }

    /** Clocks in so many samples, from an array of I and Q. */
    void feed(short[] iq, int samples) throws IOException {
        begin(FEED, samples, 0);
        for (int i = 0; i < 2 * samples; i++) {
            message.putShort(iq[i]);
        }
        interrupt = exchange() != 0;
    }

    void idle(int clocks) throws IOException {
        command(IDLE, clocks, 0);
    }

    void reset() throws IOException {
        command(RESET, 0, 0);
    }

    void failNextWrite() throws IOException {
        command(FAIL_NEXT_WRITE, 0, 0);
    }

    void stallBus() throws IOException {
        command(STALL, 0, 0);
    }

    /** Kills the process, which has nothing to save and ignores gentler signals. */
    @Override
    public void close() {
        process.destroyForcibly();
    }

    private void command(int command, int first, int second) throws IOException {
        begin(command, first, second);
        interrupt = exchange() != 0;
    }

    private void begin(int command, int first, int second) {
        message.clear().putInt(command).putInt(first).putInt(second);
    }

    private int exchange() throws IOException {
        try {
            process.getOutputStream().write(message.array(), 0, message.position());
            process.getOutputStream().flush();
            if (process.getInputStream().readNBytes(message.array(), 0, Integer.BYTES) < Integer.BYTES) {
                throw new EOFException();
            }
            return message.getInt(0);
        } catch (IOException broken) {
            String reason = new String(process.getErrorStream().readAllBytes(), UTF_8).strip();
            throw new IOException(
                    "the simulation of the rtl fabric has ended: " + (reason.isEmpty() ? "it was killed" : reason),
                    broken);
        }
    }
}
