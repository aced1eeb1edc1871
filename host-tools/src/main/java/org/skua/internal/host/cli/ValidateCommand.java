package org.skua.internal.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.validation.PageFile;
import org.skua.internal.host.validation.Validation;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
        name = "validate",
        description = {
            "Redraw the figures of Nita (2016) from simulation, and check our numbers against the printed ones.",
            "The exit status is 1 if any number is outside its accepted range."
        },
        footer = {"", "Example: skua validate --out paper"})
final class ValidateCommand implements Callable<Integer> {
    @Option(
            names = {"-o", "--out"},
            converter = FolderArgument.class,
            paramLabel = "DIR",
            description = "The folder for validation.html. Without it, only the table is printed.")
    private @Nullable Path out;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the simulations (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description =
                    "Simulated cells for each duty cycle, from 20 to 10000 (default: ${DEFAULT-VALUE}). With fewer"
                            + " than the default, checks fail by chance.")
    private int trials = 2000;

    @Override
    public Integer call() throws IOException {
        Validation.Plan plan = new Validation.Plan(seed, trials);
        PageFile page = out == null ? null : PageFile.in(out);
        System.err.println("skua: simulating");
        Validation validation = plan.run();
        System.out.print(validation.table());
        if (page != null) {
            System.err.println("skua: wrote " + page.write(validation));
        }
        return validation.failures() == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
