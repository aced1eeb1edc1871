package org.skua.internal.board;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.skua.internal.board.Outputs.Role;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.support.Threads;

/** A Zynq board under Linux. Any thread may call it; its {@link Fabric} keeps to one thread at a time. */
public final class Board implements Closeable {
    /** Names a folder that stands for {@code /} in the paths of the kernel's files, for a board that is faked. */
    private static final String ROOT_PROPERTY = "skua.board.root";

    private static final long OUTPUTS_CLOSE_MILLIS = 5000;

    private final Path root;
    private final UioFabric fabric;
    private final Outputs outputs;

    private Board(Path root, UioFabric fabric, Outputs outputs) {
        this.root = root;
        this.fabric = fabric;
        this.outputs = outputs;
    }

    /**
     * Brings the fabric up; the outputs are claimed when they are first driven. The message of each failure names the cure.
     *
     * @throws org.skua.internal.support.InputException if a setting is at fault, or the bitstream file
     * @throws IOException if the board or its kernel is at fault
     */
    public static Board open(BoardConfig config) throws IOException {
        return open(root(), config);
    }

    /** The folder under which the board's system is found: {@code /}, unless it is faked. */
    public static Path root() {
        return Path.of(System.getProperty(ROOT_PROPERTY, "/"));
    }

    /**
     * Checks that a file is a bitstream.
     *
     * @throws org.skua.internal.support.InputException if it is not
     */
    public static void checkBitstream(Path file) {
        Bitstream.read(file);
    }

    static Board open(Path root, BoardConfig config) throws IOException {
        return new Board(root, UioFabric.open(root, config), new Outputs(root, config));
    }

    public Fabric fabric() {
        return fabric;
    }

    /** The file of the fabric's UIO device. */
    public Path device() {
        return fabric.device();
    }

    /** The times that another program loaded the FPGA since the board was opened. */
    public long replacements() {
        return fabric.replacements();
    }

    /**
     * Drives the two LEDs. While acquiring, the run LED toggles at each call, so call this at a steady pace. Otherwise
     * that LED stays lit.
     */
    public void show(boolean acquiring, boolean healthy) {
        outputs.set(Role.RUN_LED, !acquiring || !outputs.isOn(Role.RUN_LED));
        outputs.set(Role.FAULT_LED, !healthy);
    }

    /** Drives the alarm, or blanking, output. */
    public void alarm(boolean on) {
        outputs.set(Role.ALARM, on);
    }

    /** Why an LED or the alarm output could not be driven at its last attempt. This never waits. */
    public Optional<String> outputsFault() {
        return outputs.fault();
    }

    /**
     * The temperature of the die, or nothing if the board has no sensor.
     *
     * @throws IOException if there is a sensor, and it gives no plausible reading
     */
    public OptionalDouble temperatureCelsius() throws IOException {
        return Thermometer.celsius(root);
    }

    /** Stops the fabric and drives every output low. Call it once the driver is done with the fabric. */
    @Override
    public void close() throws IOException {
        try (fabric) {
            // On a thread of their own, since a line that is stuck in the kernel must not hold up a restart.
            Thread closer = Threads.daemon("gpio-close", outputs::close);
            closer.start();
            closer.join(OUTPUTS_CLOSE_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
