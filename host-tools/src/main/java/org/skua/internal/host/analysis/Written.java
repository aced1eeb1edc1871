package org.skua.internal.host.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.skua.detect.EventClass;
import org.skua.detect.Flags;
import org.skua.internal.host.output.Decimals;
import org.skua.internal.host.output.Observation;
import org.skua.internal.host.output.Occupancy;
import org.skua.internal.host.output.ResultFile;
import org.skua.internal.host.output.Summary;
import org.skua.internal.product.Axes;
import org.skua.internal.support.Quantities;

/**
 * One finished folder of results.
 *
 * @param subfolder empty for the output folder itself
 */
public record Written(String subfolder, Summary summary, List<String> files) {
    static final String LEFT_OUT_SAMPLES = "left_out_samples";

    /** A few lines for the terminal. */
    public String describe(Path out) {
        Observation observation = summary.observation();
        Occupancy totals = summary.totals();
        List<String> lines = new ArrayList<>();
        lines.add(observation.name().replaceAll("\\p{Cc}", "?"));
        lines.add(line("cells", size()));
        long leftOut = summary.counts().getOrDefault(LEFT_OUT_SAMPLES, 0L);
        if (leftOut > 0) {
            lines.add(line("left out", "the last " + leftOut + " samples, a partial cell"));
        }
        lines.add(line(
                "SK",
                "clean from " + Decimals.fixed(observation.skLower(), 4) + " to "
                        + Decimals.fixed(observation.skUpper(), 4)));
        lines.add(line(
                "flags",
                share(Flags.GAUSSIAN) + " gaussian, " + share(Flags.COHERENT) + " coherent, " + share(Flags.SUSPECT)
                        + " suspect; " + percent(totals.removedShare()) + " removed"));
        lines.add(line(
                "events",
                Arrays.stream(EventClass.values())
                        .map(eventClass -> totals.events(eventClass) + " " + eventClass.label())
                        .collect(Collectors.joining(", "))));
        Path report = out.resolve(subfolder).resolve(ResultFile.REPORT.fileName());
        lines.add(line("written", report + " and " + (files.size() - 1) + " more files"));
        if (!observation.hasRate()) {
            lines.add(line("no rate", "so no seconds, hertz, filterbank or mask"));
        }
        return String.join(System.lineSeparator(), lines);
    }

    private String size() {
        Axes axes = summary.observation().axes();
        long cells = summary.totals().cells();
        String size = cells + " along time by " + axes.channels() + " channels, M = " + axes.accumulationLength();
        if (!summary.observation().hasRate()) {
            return size;
        }
        return size + "; " + Decimals.significant(cells * axes.cellSeconds(), 4) + " s by "
                + Quantities.format(axes.channels() * axes.channelWidthHz(), "Hz");
    }

    private String share(byte flag) {
        Occupancy totals = summary.totals();
        return percent((double) totals.flagged(flag)
                / totals.cells()
                / summary.observation().channels());
    }

    private static String percent(double share) {
        return Decimals.significant(100 * share, 3) + " %";
    }

    private static String line(String label, String text) {
        return "  " + label + " ".repeat(10 - label.length()) + text;
    }
}
