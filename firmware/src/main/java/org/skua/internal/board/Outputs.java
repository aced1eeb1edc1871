package org.skua.internal.board;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The LEDs and the alarm output, all active high. A line that fails is noted in {@link #fault()} and claimed again
 * later, and the others go on. Any thread may call it.
 */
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

    /** A line that has failed is left alone for so many calls, since a claim may wait seconds for udev. */
    static final int CALLS_BETWEEN_CLAIMS = 20;

    private final Path folder;
    private final String chipLabel;
    private final Map<Role, Integer> lines;
    private final Map<Role, DigitalOutput> claimed = new EnumMap<>(Role.class);
    private final Map<Role, Integer> callsToSkip = new EnumMap<>(Role.class);
    private final Map<Role, String> faults = new ConcurrentSkipListMap<>();
    private final Set<Role> high = EnumSet.noneOf(Role.class);
    private @Nullable Context pi4j;

    /** Claims no line yet, so it cannot fail. */
    Outputs(Path root, BoardConfig config) {
        folder = root.resolve("sys/class/gpio");
        chipLabel = config.gpioChip();
        lines = new EnumMap<>(Map.of(
                Role.RUN_LED, config.runLed(), Role.FAULT_LED, config.faultLed(), Role.ALARM, config.alarmOutput()));
        lines.values().removeIf(line -> line == BoardConfig.NO_LINE);
    }

    /**
     * Sets a line. The first call claims it as an output, and later ones write only if the level changes. It never
     * throws.
     */
    synchronized void set(Role role, boolean on) {
        Integer line = lines.get(role);
        if (line == null || callsToSkip.merge(role, 0, (left, none) -> Math.max(0, left - 1)) > 0) {
            return;
        }
        try {
            DigitalOutput output = claimed.get(role);
            if (output == null) {
                output = claim(role, line);
                claimed.put(role, output);
            }
            if (isOn(role) != on) {
                output.state(DigitalState.getState(on));
                if (on) {
                    high.add(role);
                } else {
                    high.remove(role);
                }
            }
            faults.remove(role);
        } catch (IOException problem) {
            fail(role, String.valueOf(problem.getMessage()));
        } catch (RuntimeException | LinkageError problem) {
            fail(role, "cannot drive line " + line + " (" + reason(problem) + "). " + cureFor(reason(problem)));
        }
    }

    synchronized boolean isOn(Role role) {
        return high.contains(role);
    }

    Optional<String> fault() {
        return faults.values().stream().reduce((first, second) -> first + " " + second);
    }

    /** Leaves every line low, and still an output, so that nothing wired to it floats. */
    @Override
    public synchronized void close() {
        for (Role role : List.copyOf(claimed.keySet())) {
            set(role, false);
        }
        lines.clear();
        if (pi4j != null && !pi4j.isShutdown()) {
            pi4j.shutdown();
        }
    }

    private void fail(Role role, String message) {
        claimed.remove(role);
        high.remove(role);
        callsToSkip.put(role, CALLS_BETWEEN_CLAIMS);
        String fault = role.key + ": " + message;
        if (!fault.equals(faults.put(role, fault))) {
            Logger.warn("{}", fault);
        }
    }

    private DigitalOutput claim(Role role, int line) throws IOException {
        for (Role other : lines.keySet()) {
            if (other.compareTo(role) < 0 && Objects.equals(lines.get(other), line)) {
                throw new IOException("it is the same line as " + other.key + ". Give each its own, or -1 for none.");
            }
        }
        Path chip = findChip(folder, chipLabel);
        long count = Sysfs.readLong(chip.resolve("ngpio"));
        if (line >= count) {
            throw new IOException("it is " + line + ", but the controller's lines end at " + (count - 1)
                    + ". Count from the controller's first line, not as /sys/class/gpio does.");
        }
        if (pi4j == null) {
            // If Pi4J chose its own providers, it would silently use mocks on anything but a Raspberry Pi.
            pi4j = Pi4J.newContextBuilder()
                    .noAutoDetect()
                    .disableShutdownHook()
                    .add(new SysfsOutputProvider(folder))
                    .build();
        }
        // Sysfs numbers the lines of all controllers together, from a base that differs between kernels.
        int number = (int) Sysfs.readLong(chip.resolve("base")) + line;
        return pi4j.dout()
                .create(DigitalOutput.newConfigBuilder(pi4j)
                        .address(number)
                        .initial(DigitalState.LOW)
                        .build());
    }

    private static String cureFor(String reason) {
        return reason.contains("Permission denied")
                ? Sysfs.GET_ACCESS
                : "If a driver holds it, run 'skua setup' and reboot; or choose another, or -1 for none.";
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
