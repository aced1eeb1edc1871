package org.skua.internal.host.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.skua.internal.board.Board;
import org.skua.internal.host.setup.Change;
import org.skua.internal.host.setup.Setup;
import org.skua.internal.support.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "setup",
        description = {
            "Make a stock Red Pitaya boot into Skua, or undo that.",
            "It lists what it would change and asks first. It keeps the stock files, and may be run again at any time."
        },
        footer = {"%nExamples, as root on the board:", "  skua setup skua.bit", "  skua setup --undo"})
final class SetupCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "BITSTREAM", description = "Skua's bitstream, unless it is in place.")
    private @Nullable Path bitstream;

    @Option(names = "--undo", description = "Go back to the stock board. The archive stays.")
    private boolean undo;

    @Option(names = "--dry-run", description = "Only list the changes.")
    private boolean dryRun;

    @Option(names = "--yes", description = "Do not ask.")
    private boolean yes;

    @Option(
            names = "--tree",
            paramLabel = "FOLDER",
            description = "The folder with dtraw.dts and devicetree.dtb (default: that of the board's model).")
    private @Nullable Path treeFolder;

    @Override
    public Integer call() throws IOException {
        if (undo && bitstream != null) {
            throw new InputException("--undo takes no bitstream.");
        }
        Setup setup = Setup.of(Board.root(), Optional.ofNullable(treeFolder));
        List<Change> changes = undo ? setup.toUndo() : setup.toInstall(Optional.ofNullable(bitstream));
        if (changes.isEmpty()) {
            System.out.println(undo ? "There is nothing to undo." : "The board is set up; there is nothing to change.");
            return ExitCode.OK;
        }
        System.out.println(dryRun ? "This would:" : "This will:");
        changes.forEach(change -> System.out.println("  - " + change.description()));
        if (dryRun) {
            return ExitCode.OK;
        }
        if (!yes && !isConfirmed()) {
            throw new InputException("nothing was changed. Answer y, or add --yes.");
        }
        for (Change change : changes) {
            change.action().run();
        }
        System.out.println(undo ? "Done. Reboot to finish." : "Done. Reboot, and Skua starts by itself.");
        return ExitCode.OK;
    }

    private static boolean isConfirmed() throws IOException {
        System.out.print("Go on? [y/N] ");
        System.out.flush();
        String answer = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
        return answer != null && answer.strip().matches("(?i)y(es)?");
    }
}
