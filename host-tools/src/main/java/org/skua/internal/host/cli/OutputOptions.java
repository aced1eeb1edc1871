package org.skua.internal.host.cli;

import java.nio.file.Path;
import org.skua.internal.support.InputException;
import picocli.CommandLine.Option;

/** The options of every command that writes a folder of results; a picocli mixin. */
final class OutputOptions {
    @Option(
            names = {"-o", "--out"},
            required = true,
            paramLabel = "DIR",
            converter = FolderArgument.class,
            description = "The folder for the results; made if it is missing.")
    private Path out;

    @Option(
            names = "--mask-interval",
            paramLabel = "SPECTRA",
            description = "Spectra of the filterbank in one interval of the PRESTO mask. Default: 2400, which is the"
                    + " least that PRESTO applies in full.")
    private int maskInterval = 2400;

    Path out() {
        return out;
    }

    int maskInterval() {
        if (maskInterval < 1) {
            throw new InputException("--mask-interval must be at least 1, not " + maskInterval + ".");
        }
        return maskInterval;
    }
}
