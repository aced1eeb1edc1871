package org.skua.internal.host.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skua.internal.board.Board;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.settings.SettingsToml;
import org.skua.internal.support.InputException;

/**
 * Compares a Red Pitaya with what Skua needs, and lists the changes that would close the gap. It makes none itself. The
 * lists follow from the files as they are, so a set-up that was interrupted goes on where it stopped.
 */
public final class Setup {
    private static final String VENDOR_FOLDER = "opt/redpitaya";

    /** What the vendor's tools call a STEMlab 125-14 with a Zynq 7010. */
    private static final String MODEL = "z10_125";

    private final Path root;
    private final Path settingsFile;
    private final Path profile;
    private final BootTree tree;
    private final Services services;

    private Setup(Path root, Path profiles, Path treeFolder) {
        this.root = root;
        settingsFile = root.resolve("etc/skua/skua.toml");
        profile = profiles.resolve("skua.toml");
        BootPartition partition = new BootPartition(root.resolve(VENDOR_FOLDER), root.resolve("proc/mounts"));
        tree = new BootTree(treeFolder, profiles.resolve("skua.dtso"), partition);
        services = new Services(root);
    }

    public static boolean isRedPitaya(Path root) {
        return Files.isDirectory(root.resolve(VENDOR_FOLDER).resolve("dts"));
    }

    /**
     * Looks at the system under a root.
     *
     * @param treeFolder the folder of the device tree; if empty, that of the model which the vendor's tool reports
     * @throws InputException if it is not one that can be set up
     */
    public static Setup of(Path root, Optional<Path> treeFolder) throws IOException {
        if (!isRedPitaya(root)) {
            throw new InputException("this is not Red Pitaya OS 2: there is no /" + VENDOR_FOLDER + "/dts. Run this on"
                    + " the board; for another board, see Porting in docs/board.md.");
        }
        Path profiles = root.resolve("usr/share/skua/board-config/red-pitaya");
        if (!Files.isDirectory(profiles)) {
            throw new InputException("Skua's package is not installed. Install the .deb first.");
        }
        Path folder = treeFolder.isPresent() ? treeFolder.get() : folderOfModel(root.resolve(VENDOR_FOLDER));
        for (String name : List.of("dtraw.dts", "devicetree.dtb")) {
            if (!Files.isRegularFile(folder.resolve(name))) {
                throw new InputException("there is no " + name + " in " + folder
                        + ". Name the folder of the device tree that the board boots with: --tree FOLDER.");
            }
        }
        return new Setup(root, profiles, folder);
    }

    /** Everything that is left to do. A bitstream must be given unless one is in place. */
    public List<Change> toInstall(Optional<Path> bitstream) throws IOException {
        requireRoot();
        List<Change> changes = new ArrayList<>();
        Settings settings = load(settingsFile);
        if (settings.get(Keys.FABRIC_KIND) != Keys.FabricKind.BOARD) {
            settings = load(profile);
            changes.add(new Change(
                    "replace " + settingsFile + " with the Red Pitaya's profile, keeping a copy as "
                            + Stock.copyOf(settingsFile).getFileName(),
                    () -> {
                        Stock.keep(settingsFile);
                        Stock.replace(settingsFile, Files.readAllBytes(profile));
                    }));
        }
        toCopyBitstream(bitstream, settings).ifPresent(changes::add);
        changes.addAll(toBoot(settings));
        return changes;
    }

    /** What is left to do so that the next boot starts Skua with these settings. */
    public List<Change> toBoot(Settings settings) throws IOException {
        List<Change> changes = new ArrayList<>(tree.toInstall(gpioLines(settings)));
        changes.addAll(services.toInstall());
        return changes;
    }

    /**
     * What Skua needs and the running kernel's device tree lacks. Only root can read that tree, so for other users this
     * is empty.
     */
    public List<String> lackedByRunningTree(Settings settings) throws IOException {
        Path running = root.resolve("sys/firmware/fdt");
        return Files.isReadable(running)
                ? TreeNeeds.of(DeviceTree.parse(Files.readAllBytes(running), running.toString()), gpioLines(settings))
                        .descriptions()
                : List.of();
    }

    /** The changes that would make it a stock board again. The bitstream and the archive stay. */
    public List<Change> toUndo() throws IOException {
        requireRoot();
        List<Change> changes = new ArrayList<>(services.toUndo());
        changes.addAll(tree.toUndo());
        Path kept = Stock.copyOf(settingsFile);
        if (Files.exists(kept)) {
            Path edited = Stock.sibling(settingsFile, ".undone");
            boolean wasEdited = Files.mismatch(settingsFile, profile) >= 0 && Files.mismatch(settingsFile, kept) >= 0;
            String keeping = wasEdited ? ", keeping your edited one as " + edited.getFileName() : "";
            changes.add(new Change("put back the earlier " + settingsFile + keeping, () -> {
                if (wasEdited) {
                    Stock.write(edited, Files.readAllBytes(settingsFile), settingsFile);
                }
                Stock.replace(settingsFile, Files.readAllBytes(kept));
                Files.delete(kept);
            }));
        }
        return changes;
    }

    private Optional<Change> toCopyBitstream(Optional<Path> given, Settings settings) throws IOException {
        Optional<Path> named = settings.get(Keys.BITSTREAM);
        if (named.isEmpty()) {
            if (given.isPresent()) {
                throw new InputException("board.bitstream is empty in " + settingsFile
                        + ", so Skua would not load this one. Set it, or name no bitstream here.");
            }
            return Optional.empty();
        }
        Path place = Path.of(root.toString(), named.get().toString());
        if (given.isEmpty() && !Files.exists(place)) {
            throw new InputException("there is no bitstream at " + place + " yet. Name one: skua setup skua.bit.");
        }
        Path file = given.orElse(place);
        Board.checkBitstream(file);
        if (Files.exists(place) && Files.mismatch(file, place) < 0) {
            return Optional.empty();
        }
        Path previous = Stock.sibling(place, ".previous");
        boolean replaces = Files.exists(place);
        String keeping = replaces ? ", keeping the one there as " + previous.getFileName() : "";
        return Optional.of(new Change("copy " + file + " to " + place + keeping, () -> {
            if (replaces) {
                Stock.write(previous, Files.readAllBytes(place), place);
            }
            // It gets the owner and mode of the settings, so that the service can read it whatever the umask.
            Stock.write(place, Files.readAllBytes(file), settingsFile);
        }));
    }

    private void requireRoot() {
        if (!Files.isWritable(settingsFile)) {
            throw new InputException(
                    "cannot change " + settingsFile + ". Run this as root, with the package installed.");
        }
    }

    private static Path folderOfModel(Path vendor) throws IOException {
        Path monitor = vendor.resolve("bin/monitor");
        String model = Files.isExecutable(monitor)
                ? Programs.run("env", "LD_LIBRARY_PATH=" + vendor.resolve("lib"), monitor.toString(), "-f")
                : "unknown";
        if (!model.equals(MODEL)) {
            throw new InputException("'monitor -f' gives this board's model as " + model + ", and Skua's bitstream is"
                    + " for " + MODEL + ", the STEMlab 125-14. If you have built one for this board, name the folder of"
                    + " its device tree: --tree FOLDER.");
        }
        return vendor.resolve("dts").resolve(model);
    }

    private static Settings load(Path file) {
        return SettingsToml.load(file, Settings.defaults());
    }

    private static Set<Integer> gpioLines(Settings settings) {
        return settings.get(Keys.GPIO_CHIP).equals("zynq_gpio")
                ? Stream.of(Keys.RUN_LED, Keys.FAULT_LED, Keys.ALARM_OUTPUT)
                        .map(settings::get)
                        .collect(Collectors.toSet())
                : Set.of();
    }
}
