package org.skua.internal.board;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;

/** The LEDs and the alarm output, all active high. Any thread may call it. */
final class Outputs implements AutoCloseable {
    enum Role {
        RUN_LED("board.run_led"),
        FAULT_LED("board.fault_led"),
        ALARM("board.alarm_output");

        private final String key;

        Role(String key) {
            this.key = key;
        }
    }

    private final Context pi4j;
    private final Map<Role, DigitalOutput> outputs = new EnumMap<>(Role.class);
    private final Set<Role> high = EnumSet.noneOf(Role.class);
    private final Set<Role> failing = EnumSet.noneOf(Role.class);

    private Outputs(Path folder) {
        // Left to detect providers, Pi4J takes a mock wherever it finds no Raspberry Pi.
        pi4j = Pi4J.newContextBuilder()
                .noAutoDetect()
                .disableShutdownHook()
                .add(new SysfsOutputProvider(folder))
                .build();
    }

    /** Makes each line that the config names an output, and low. */
    static Outputs open(Path root, BoardConfig config) throws IOException {
        Map<Role, Integer> lines = new EnumMap<>(Map.of(
                Role.RUN_LED, config.runLed(), Role.FAULT_LED, config.faultLed(), Role.ALARM, config.alarmOutput()));
        lines.values().removeIf(line -> line == BoardConfig.NO_LINE);
        if (Set.copyOf(lines.values()).size() < lines.size()) {
            throw new InputException("two of board.run_led, board.fault_led and board.alarm_output name the same line."
                    + " Give each its own, or -1 for none.");
        }
        Path folder = root.resolve("sys/class/gpio");
        Outputs outputs = new Outputs(folder);
        try {
            for (Map.Entry<Role, Integer> line : lines.entrySet()) {
                outputs.claim(line.getKey(), findChip(folder, config.gpioChip()), line.getValue());
            }
            return outputs;
        } catch (IOException | RuntimeException problem) {
            outputs.close();
            throw problem;
        }
    }

    /** Writes only on a change. A failure is logged once, and tried again on the next call: it must not end acquisition. */
    synchronized void set(Role role, boolean on) {
        DigitalOutput output = outputs.get(role);
        if (output == null || isOn(role) == on) {
            return;
        }
        try {
            output.state(DigitalState.getState(on));
            if (on) {
                high.add(role);
            } else {
                high.remove(role);
            }
            failing.remove(role);
        } catch (Pi4JException problem) {
            if (failing.add(role)) {
                Logger.warn(
                        "cannot drive {} ({}). See whether another program took its line.", role.key, reason(problem));
            }
        }
    }

    synchronized boolean isOn(Role role) {
        return high.contains(role);
    }

    /** Leaves every line low, and still an output, so that nothing wired to it floats. */
    @Override
    public synchronized void close() {
        outputs.clear();
        if (!pi4j.isShutdown()) {
            pi4j.shutdown();
        }
    }

    private void claim(Role role, Path chip, int line) throws IOException {
        long lines = Sysfs.readLong(chip.resolve("ngpio"));
        if (line >= lines) {
            throw new InputException(role.key + " is " + line + ", but the controller's lines end at " + (lines - 1)
                    + ". Count from the controller's first line, not as /sys/class/gpio does.");
        }
        // The base differs from one kernel to the next.
        int number = (int) Sysfs.readLong(chip.resolve("base")) + line;
        try {
            outputs.put(
                    role,
                    pi4j.dout()
                            .create(DigitalOutput.newConfigBuilder(pi4j)
                                    .address(number)
                                    .initial(DigitalState.LOW)
                                    .shutdown(DigitalState.LOW)
                                    .build()));
        } catch (Pi4JException | IllegalStateException problem) {
            throw new IOException(
                    "cannot make GPIO " + number + " an output for " + role.key + " (" + reason(problem) + "). "
                            + Sysfs.GET_ACCESS + " If a driver holds the line, choose another, or -1 for none.",
                    problem);
        }
    }

    private static Path findChip(Path folder, String label) throws IOException {
        List<String> others = new ArrayList<>();
        for (Path chip : Sysfs.list(folder, "gpiochip\\d+")) {
            String found = Sysfs.read(chip.resolve("label"));
            if (found.equals(label)) {
                return chip;
            }
            others.add(found);
        }
        throw new IOException("there is no GPIO controller labelled '" + label + "'. "
                + (others.isEmpty()
                        ? "Use a kernel with CONFIG_GPIO_SYSFS"
                        : "Set board.gpio_chip to one of " + String.join(", ", others))
                + ", or set the LEDs and the alarm output to -1.");
    }

    private static String reason(Throwable problem) {
        if (problem instanceof IOException failure) {
            return Sysfs.reason(failure);
        }
        Throwable cause = problem.getCause();
        return cause == null ? problem.toString() : reason(cause);
    }
}
