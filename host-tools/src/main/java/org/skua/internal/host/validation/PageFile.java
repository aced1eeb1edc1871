package org.skua.internal.host.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Version;

/** A validation as one page, with no script and no link to another file. All its text is our own, and is not escaped. */
public final class PageFile {
    private final Path file;

    private PageFile(Path file) {
        this.file = file;
    }

    /** Makes the folder at once, so that one which cannot be written is reported before the simulation is run. */
    public static PageFile in(Path folder) {
        String cure = "; give --out a folder that you can write to";
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException("cannot make the folder " + folder + cure, e);
        }
        Path file = folder.resolve("validation.html");
        if (!Files.isWritable(folder) || Files.isDirectory(file)) {
            throw new InputException("cannot write " + file + cure);
        }
        return new PageFile(file);
    }

    /** Writes the whole page or none of it, and returns its path. */
    public Path write(Validation validation) throws IOException {
        Path partial = file.resolveSibling(file.getFileName() + ".partial");
        try {
            Files.writeString(partial, html(validation));
            return Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static String html(Validation validation) throws IOException {
        try (InputStream template = Objects.requireNonNull(PageFile.class.getResourceAsStream("page.html"))) {
            return new String(template.readAllBytes(), UTF_8)
                    .replace("{version}", Version.NUMBER)
                    .replace("{seed}", Long.toString(validation.plan.seed()))
                    .replace("{trials}", Integer.toString(validation.plan.trials()))
                    .replace("{state}", validation.failures() == 0 ? "ok" : "failed")
                    .replace("{outcome}", validation.outcome())
                    .replace(
                            "{figures}",
                            validation.figures.stream().map(PageFile::section).collect(joining()));
        }
    }

    private static String section(Figure figure) {
        return """
                <section><h2>%s</h2><p>%s</p>
                <div class='plots'>%s</div>%s</section>
                """.formatted(
                        figure.title(),
                        figure.caption(),
                        figure.plots().stream().map(Plot::html).collect(joining()),
                        figure.checks().isEmpty() ? "" : table(figure.checks()));
    }

    private static String table(List<Check> checks) {
        return checks.stream()
                .map(PageFile::row)
                .collect(joining("\n", "<table><tr><th>" + String.join("<th>", Check.HEADINGS), "</table>"));
    }

    private static String row(Check check) {
        String reason =
                check instanceof Check.Differs differs ? "<tr class='reason'><td colspan='5'>" + differs.reason() : "";
        return "<tr class='%s'><td>%s%s"
                .formatted(check.result().word.toLowerCase(Locale.ROOT), String.join("<td>", check.cells()), reason);
    }
}
