package org.skua.internal.host.selftest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.skua.internal.board.Board;
import org.skua.internal.host.setup.Change;
import org.skua.internal.host.setup.Setup;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

/** Checks what stands around a board's fabric: its set-up, the service's access, its lines and its thermometer. */
final class BoardChecks {
    private static final String SERVICE_GROUP = "skua";

    private BoardChecks() {}

    /**
     * Checks the board's set-up. These checks touch no hardware, so they have an answer even where the fabric cannot be
     * opened.
     */
    static List<Outcome> ofSetup(Path root, Settings settings) {
        if (!Setup.isRedPitaya(root)) {
            return List.of();
        }
        try {
            Setup setup = Setup.of(root, Optional.empty());
            List<Change> left = setup.toBoot(settings);
            if (!left.isEmpty()) {
                return left.stream()
                        .map(change -> new Outcome("set-up", false, "run 'skua setup', to " + change.description()))
                        .toList();
            }
            List<String> lacks = setup.lackedByRunningTree(settings);
            return List.of(
                    lacks.isEmpty()
                            ? new Outcome("set-up", true, "the device tree, its source and the services")
                            : new Outcome("set-up", false, "reboot, to " + String.join("; ", lacks)));
        } catch (InputException ported) {
            return List.of(new Outcome("set-up", true, "not checked: " + ported.getMessage()));
        } catch (IOException problem) {
            return List.of(new Outcome("set-up", false, String.valueOf(problem.getMessage())));
        }
    }

    /**
     * Checks that the service's group may use the device. Opening it would prove nothing, since this test may run as
     * root, who can open it whatever udev has done.
     */
    static Optional<Outcome> ofAccess(Path root, Board board) throws IOException {
        if (!Files.exists(root.resolve("lib/systemd/system/skua.service"))) {
            return Optional.empty();
        }
        PosixFileAttributes device = Files.readAttributes(board.device(), PosixFileAttributes.class);
        boolean granted = device.group().getName().equals(SERVICE_GROUP)
                && device.permissions().contains(PosixFilePermission.GROUP_WRITE);
        return Optional.of(new Outcome(
                "access",
                granted,
                "the group " + SERVICE_GROUP + (granted ? " may use " : " may not use ") + board.device()
                        + (granted ? "" : "; reboot, so that the package's udev rules apply")));
    }

    static Outcome ofOutputs(Board board) {
        board.alarm(false);
        board.show(false, true);
        Optional<String> fault = board.outputsFault();
        return new Outcome("LEDs and alarm", fault.isEmpty(), fault.orElse("each line that is set can be driven"));
    }

    static Outcome ofThermometer(Board board) {
        try {
            OptionalDouble celsius = board.temperatureCelsius();
            return new Outcome(
                    "thermometer",
                    true,
                    celsius.isPresent()
                            ? String.format(Locale.ROOT, "%.1f degC", celsius.getAsDouble())
                            : "the kernel has none");
        } catch (IOException problem) {
            return new Outcome("thermometer", false, String.valueOf(problem.getMessage()));
        }
    }
}
