package org.skua.internal.host.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Which services start at boot: Skua's, or the stock ones that would load their own designs over it. */
final class Services {
    private static final String SKUA = "skua.service";
    private static final List<String> RIVALS = List.of("redpitaya_nginx.service", "redpitaya_scpi.service");

    private final Path root;

    /**
     * A file that names the stock services which the set-up has disabled, one a line, so that an undo enables only
     * those.
     */
    private final Path disabledList;

    Services(Path root) {
        this.root = root;
        disabledList = root.resolve("etc/skua/disabled-services");
    }

    List<Change> toInstall() throws IOException {
        List<Change> changes = new ArrayList<>();
        for (String rival : RIVALS) {
            if (isEnabled(rival)) {
                changes.add(new Change("disable " + rival + ", which loads the stock designs", () -> {
                    List<String> disabled = new ArrayList<>(disabledBySetup());
                    disabled.add(rival);
                    Stock.replace(disabledList, (String.join("\n", disabled) + "\n").getBytes(UTF_8));
                    systemctl("disable", rival);
                }));
            }
        }
        if (!isEnabled(SKUA)) {
            changes.add(new Change("enable " + SKUA, () -> systemctl("enable", SKUA)));
        }
        return changes;
    }

    List<Change> toUndo() throws IOException {
        List<Change> changes = new ArrayList<>();
        if (isEnabled(SKUA)) {
            changes.add(new Change("disable " + SKUA, () -> systemctl("disable", SKUA)));
        }
        for (String rival : RIVALS) {
            if (disabledBySetup().contains(rival) && state(rival).equals("disabled")) {
                changes.add(new Change("enable " + rival, () -> systemctl("enable", rival)));
            }
        }
        if (Files.exists(disabledList)) {
            changes.add(new Change("delete " + disabledList, () -> Files.delete(disabledList)));
        }
        return changes;
    }

    private List<String> disabledBySetup() throws IOException {
        return Files.exists(disabledList) ? Files.readAllLines(disabledList) : List.of();
    }

    private boolean isEnabled(String unit) throws IOException {
        return state(unit).equals("enabled");
    }

    /** The state is the last line, after any warnings about the unit's file. */
    private String state(String unit) throws IOException {
        String output = Programs.attempt("systemctl", "--root=" + root, "is-enabled", unit)
                .output();
        return output.substring(output.lastIndexOf('\n') + 1);
    }

    private void systemctl(String verb, String unit) throws IOException {
        Programs.run("systemctl", "--root=" + root, verb, unit);
    }
}
