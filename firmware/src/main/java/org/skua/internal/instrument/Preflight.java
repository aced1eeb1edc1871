package org.skua.internal.instrument;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.skua.internal.board.Board;
import org.skua.internal.fabric.Capabilities;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.product.archive.FolderLock;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Keys.FabricKind;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.support.InputException;

/**
 * Tries the settings of a restart, as far as that can be done beside the instrument that is running. What is left, such
 * as what a bitstream can do, shows only on opening; {@link Firmware} then falls back. Any thread may call it.
 */
final class Preflight {
    private final Surroundings surroundings;
    private final Settings running;
    private final Servers servers;

    /** Takes the settings and the servers of the instrument that is running. */
    Preflight(Surroundings surroundings, Settings running, Servers servers) {
        this.surroundings = surroundings;
        this.running = running;
        this.servers = servers;
    }

    /**
     * Throws, with the cause, if an instrument could not start with these settings. The archive is checked last, since
     * that may create its folder.
     */
    void check(Configuration next) throws IOException {
        Settings startup = next.settings();
        servers.checkSuccessor(startup);
        checkSignalPath(next);
        if (startup.get(Keys.FABRIC_KIND) == FabricKind.BOARD) {
            startup.get(Keys.BITSTREAM).ifPresent(Board::checkBitstream);
        }
        if (startup.get(Keys.ARCHIVE)) {
            checkArchive(archiveOf(startup));
        }
    }

    private void checkSignalPath(Configuration next) throws IOException {
        Settings startup = next.settings();
        if (startup.get(Keys.INPUT).filter(Preflight::waitsForWriter).isPresent()) {
            throw new InputException("source.input is a pipe or a device, and nobody could reach the instrument while"
                    + " it waited for samples. Halt, and start the whole pipeline.");
        }
        try (Parts parts = new Parts()) {
            Frontend frontend = Frontend.open(startup, surroundings.recordings());
            frontend.source().ifPresent(parts::add);
            Admission admission = new Admission(frontend.signal(), surroundings.heapBytes());
            Plan plan = admission.admit(next.withSaved(admission).settings());
            long steps = frontend.signal().steps().orElse(Long.MAX_VALUE);
            if (steps < plan.fabric().cellSamples()) {
                throw Acquirer.shorterThanACell(frontend, steps, plan);
            }
            if (startup.get(Keys.FABRIC_KIND) == FabricKind.SIM) {
                capabilitiesOfSim(frontend.source().orElseThrow()).grant(plan.fabric());
            }
        }
    }

    /** Asks a sim fabric what it can do. It is never started, so it allocates no ring and reads no samples. */
    private static Capabilities capabilitiesOfSim(SampleSource source) throws IOException {
        try (Fabric fabric = new SimFabric(source, Pacing.BACK_PRESSURE, 1)) {
            return new Capabilities(
                    fabric.read(Register.CAPABILITIES),
                    fabric.read(Register.MAX_ACCUMULATION),
                    fabric.input().coarseChannels());
        }
    }

    private static boolean waitsForWriter(Path input) {
        return input.toString().equals("-")
                || (Files.exists(input) && !Files.isRegularFile(input) && !Files.isDirectory(input));
    }

    /**
     * Checks that a new archive folder can be used. The present one is not checked: this process holds its lock, and a
     * fault of its disk is no reason to refuse a restart.
     */
    private void checkArchive(Path folder) {
        try {
            if (running.get(Keys.ARCHIVE) && isSame(folder, archiveOf(running))) {
                return;
            }
            Optional<FolderLock> lock = FolderLock.acquire(folder);
            if (lock.isEmpty()) {
                throw new InputException(
                        "another Skua is writing to " + folder + ". Stop it, or give each a folder of its own.");
            }
            lock.get().close();
        } catch (IOException failure) {
            throw new InputException(
                    "cannot keep an archive in " + folder + " (" + failure.getMessage()
                            + "). Let this user write there, or choose another storage.directory.",
                    failure);
        }
    }

    private static boolean isSame(Path a, Path b) throws IOException {
        return a.equals(b) || (Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b));
    }

    private static Path archiveOf(Settings settings) {
        return settings.get(Keys.STORAGE_DIRECTORY).resolve("archive");
    }
}
