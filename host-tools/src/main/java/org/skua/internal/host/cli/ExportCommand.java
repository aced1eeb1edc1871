package org.skua.internal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.analysis.Archives;
import org.skua.internal.host.analysis.Contents;
import org.skua.internal.host.analysis.Export;
import org.skua.internal.host.analysis.TimeRange;
import org.skua.internal.host.output.Staging;
import org.skua.internal.host.survey.Survey;
import org.skua.internal.host.survey.Totals;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = "Turn an archive into the files that analyze writes, a subfolder for each run of like settings,"
                + " or into Parquet data sets.",
        footer = "%nExamples:%n  skua export ~/.local/state/skua --from 2025-03-14 --to 2025-03-15 --out day%n"
                + "  skua export received --parquet --out survey")
final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FOLDER", description = "A storage.directory, or what 'skua receive' stored.")
    private Path folder;

    @Mixin
    private OutputOptions output;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The start: ISO 8601, in UTC unless it names an offset, or seconds since 1970.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The end, which is itself left out.")
    private @Nullable String to;

    @Option(names = "--tables-only", description = "Write no flags, filterbank or mask, which grow with the cells.")
    private boolean tablesOnly;

    @Option(
            names = "--parquet",
            description = "Add to the Parquet data sets events and occupancy, for a survey. Subfolders are written as"
                    + " well only with --tables-only.")
    private boolean parquet;

    @Override
    public Integer call() throws IOException {
        TimeRange range = new TimeRange(
                Optional.ofNullable(from).map(TimeRange::parse),
                Optional.ofNullable(to).map(TimeRange::parse));
        int maskInterval = output.maskInterval();
        Archives archives = new Archives(folder, range);
        Path out = output.out();
        List<String> descriptions = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        try (Staging staging = Staging.open(out, List.of());
                Progress progress = new Progress("exporting", OptionalDouble::empty)) {
            if (parquet) {
                Totals totals = Survey.export(archives, out, staging.workshop(), progress);
                descriptions.add(totals.describe(out));
                warnings.addAll(totals.warnings());
            }
            if (tablesOnly || !parquet) {
                Export export = new Export(archives, tablesOnly ? Contents.TABLES : Contents.EVERYTHING, maskInterval);
                export.run(staging, progress, written -> {
                    descriptions.add(written.describe(out));
                    written.summary().warnings().forEach(text -> warnings.add(written.subfolder() + ": " + text));
                });
                warnings.addAll(export.warnings());
                staging.commit();
            }
        }
        if (archives.damagedRecords() > 0) {
            warnings.add("Damaged records were passed over in " + archives.damagedRecords() + " places.");
        }
        PrintWriter err = spec.commandLine().getErr();
        warnings.forEach(text -> err.println("skua: warning: " + text));
        descriptions.forEach(spec.commandLine().getOut()::println);
        return ExitCode.OK;
    }
}
