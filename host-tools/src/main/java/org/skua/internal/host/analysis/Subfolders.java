package org.skua.internal.host.analysis;

import java.io.IOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.skua.internal.host.output.Observation;
import org.skua.internal.host.output.ResultFile;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.Staging;

/** Names the subfolders of an export so that they sort by time, and no two are alike. For one thread. */
final class Subfolders {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Staging staging;
    private final Set<String> taken = new HashSet<>();

    /** The {@code reserved} names belong to subfolders that must stay as they are, and are not given out. */
    Subfolders(Staging staging, List<String> reserved) {
        this.staging = staging;
        reserved.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
    }

    String nameFor(Observation observation) {
        String stem =
                observation.axes().timeOfCell(0).map(STAMP::format).orElse("undated") + "_" + observation.plainName();
        String name = stem;
        for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
            name = stem + "_" + n;
        }
        return name;
    }

    ResultFolder open(String name) throws IOException {
        return staging.folder(name, ResultFile.ofExport());
    }
}
