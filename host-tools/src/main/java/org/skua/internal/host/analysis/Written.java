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
    static final String CELLS_WITHOUT_FLAGS = "cells_without_flags";
    static final String CUTOUTS = "cutouts";

    /** A few lines for the terminal. */
    public String describe(Path out) {
        Observation observation = summary.observation();
        Occupancy totals = summary.totals();
        List<String> lines = new ArrayList<>();
        lines.add(observation.name().replaceAll("\\p{Cc}", "?"));
        observation.input().facts().stream()
                .filter(fact -> fact.name().equals("streams"))
                .forEach(fact -> lines.add(line(fact.name(), fact.value())));
        long cellsWithoutFlags = summary.counts().getOrDefault(CELLS_WITHOUT_FLAGS, 0L);
        if (cellsWithoutFlags > 0) {
            lines.add(line("cells", cellsWithoutFlags + " along time, whose flags the archive has given up"));
        } else {
            describeCells(lines);
        }
        lines.add(line(
                "events",
                Arrays.stream(EventClass.values())
                        .map(eventClass -> totals.events(eventClass) + " " + eventClass.label())
                        .collect(Collectors.joining(", "))));
        long cutouts = summary.counts().getOrDefault(CUTOUTS, 0L);
        if (cutouts > 0) {
            lines.add(line("cut-outs", Long.toString(cutouts)));
        }
        ResultFile chief = files.contains(ResultFile.REPORT.fileName()) ? ResultFile.REPORT : ResultFile.EVENTS;
        lines.add(line(
                "written",
                out.resolve(subfolder).resolve(chief.fileName()) + " and " + (files.size() - 1) + " more files"));
        if (!observation.hasRate()) {
            lines.add(line("no rate", "so no seconds, hertz, filterbank or mask"));
        }
        return String.join(System.lineSeparator(), lines);
    }

    private void describeCells(List<String> lines) {
        Observation observation = summary.observation();
        Occupancy totals = summary.totals();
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
