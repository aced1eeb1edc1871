package org.skua.internal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.skua.internal.host.inventory.Inventory;
import org.skua.internal.host.inventory.InventoryReport;
import org.skua.internal.host.recording.Description;
import org.skua.internal.host.recording.ReadOptions;
import org.skua.internal.host.recording.Recording;
import org.skua.internal.host.recording.Recordings;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "info", description = "Show what a recording or an archive holds.")
final class InfoCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description =
                    "A recording or all the files of one, an .npz of sums, or - for standard input; or a storage.directory, the --out of "
                            + "'skua receive', or one file of an archive.")
    private List<String> inputs;

    @Mixin
    private RecordingOptions options;

    @Option(
            names = "--samples",
            paramLabel = "COUNT",
            description = "How many of the first samples to show. Default: 8.")
    private int samples = 8;

    @Option(names = "--json", description = "Print one JSON object, with the samples of every channel.")
    private boolean json;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        List<Inventory> archives = inputs.size() == 1 ? Inventory.of(inputs.get(0)) : List.of();
        if (archives.isEmpty()) {
            try (Recording recording = Recordings.open(inputs, options.over(ReadOptions.NONE))) {
                Description description = Description.of(recording, samples);
                out.println(json ? description.json() : description.text());
            }
        } else {
            out.println(json ? InventoryReport.json(archives) : InventoryReport.text(archives));
        }
        out.flush();
        return ExitCode.OK;
    }
}
