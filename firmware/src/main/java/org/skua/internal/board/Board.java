package org.skua.internal.board;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.skua.internal.board.Outputs.Role;
import org.skua.internal.fabric.Fabric;

/** A Zynq board under Linux. Any thread may call it; its {@link Fabric} keeps to one thread at a time. */
public final class Board implements Closeable {
    /** Names a folder that stands for {@code /} in the paths of the kernel's files, for a board that is faked. */
    private static final String ROOT_PROPERTY = "skua.board.root";

    private final Path root;
    private final UioFabric fabric;
    private final Outputs outputs;

    private Board(Path root, UioFabric fabric, Outputs outputs) {
        this.root = root;
        this.fabric = fabric;
        this.outputs = outputs;
    }

    /**
     * Brings the board up. The message of each failure names the cure.
     *
     * @throws org.skua.internal.support.InputException if a setting is at fault, or the bitstream file
     * @throws IOException if the board or its kernel is
     */
    public static Board open(BoardConfig config) throws IOException {
        return open(Path.of(System.getProperty(ROOT_PROPERTY, "/")), config);
    }

    static Board open(Path root, BoardConfig config) throws IOException {
        // The fabric comes first, since holding it shows that no other instrument is driving the outputs.
        UioFabric fabric = UioFabric.open(root, config);
        try {
            return new Board(root, fabric, Outputs.open(root, config));
        } catch (IOException | RuntimeException problem) {
            fabric.close();
            throw problem;
        }
    }

    public Fabric fabric() {
        return fabric;
    }

    /** Call it at a steady pace. The run LED changes with each call while acquiring, and is otherwise lit. */
    public void show(boolean acquiring, boolean healthy) {
        outputs.set(Role.RUN_LED, !acquiring || !outputs.isOn(Role.RUN_LED));
        outputs.set(Role.FAULT_LED, !healthy);
    }

    /** Drives the alarm, or blanking, output. */
    public void alarm(boolean on) {
        outputs.set(Role.ALARM, on);
    }

    /** Of the die; empty where there is no sensor. */
    public OptionalDouble temperatureCelsius() {
        return Thermometer.celsius(root);
    }

    /** Stops the fabric and drives every output low. Call it once the driver is done with the fabric. */
    @Override
    public void close() throws IOException {
        try (fabric) {
            outputs.close();
        }
    }
}
