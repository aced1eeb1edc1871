package org.skua.internal.host.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.host.output.DatedEvent;
import org.skua.internal.host.output.EventTable;
import org.skua.internal.host.output.Filterbank;
import org.skua.internal.host.output.FlagArray;
import org.skua.internal.host.output.Observation;
import org.skua.internal.host.output.Occupancy;
import org.skua.internal.host.output.OccupancyTable;
import org.skua.internal.host.output.Output;
import org.skua.internal.host.output.ResultFile;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.Row;
import org.skua.internal.host.output.SigmfAnnotations;
import org.skua.internal.host.output.SortedEvents;
import org.skua.internal.host.output.Summary;
import org.skua.internal.host.report.Report;
import org.skua.internal.product.Cutout;

/** Every output of one observation, whether that comes from a recording or an archive. For one thread. */
final class Results {
    private final ResultFolder folder;
    private final Observation observation;
    private final Occupancy totals;
    private final Optional<Report> report;
    private final EventTable eventTable;
    private final SortedEvents events;
    private final List<Output> outputs = new ArrayList<>();

    /**
     * The results of an analysis. Give {@code config} only if the rows fill {@link Row#meanSquare()}; the report then
     * plots SK.
     */
    Results(ResultFolder folder, Observation observation, int maskInterval, Optional<DetectorConfig> config)
            throws IOException {
        this(folder, observation, maskInterval, config, Contents.EVERYTHING, false);
    }

    static Results ofExport(ResultFolder folder, Observation observation, int maskInterval, Contents contents)
            throws IOException {
        return new Results(folder, observation, maskInterval, Optional.empty(), contents, true);
    }

    private Results(
            ResultFolder folder,
            Observation observation,
            int maskInterval,
            Optional<DetectorConfig> config,
            Contents contents,
            boolean withIds)
            throws IOException {
        this.folder = folder;
        this.observation = observation;
        totals = new Occupancy(observation.channels());
        report = contents == Contents.EVENTS ? Optional.empty() : Optional.of(new Report(folder, observation, config));
        eventTable = new EventTable(folder, observation, withIds);
        events = new SortedEvents(folder.scratch(), SortedEvents.BY_START);
        outputs.add(totals);
        report.ifPresent(outputs::add);
        outputs.add(new OccupancyTable(folder, observation.axes(), totals));
        if (observation.samples().isPresent()) {
            outputs.add(new SigmfAnnotations(
                    folder,
                    observation.name(),
                    observation.axes(),
                    observation.samples().get()));
        }
        if (contents == Contents.EVERYTHING) {
            outputs.add(new FlagArray(folder, observation.channels()));
            if (observation.hasRate()) {
                outputs.add(new Filterbank(folder, observation, maskInterval));
            }
        }
    }

    /** The rows so far. */
    long cells() {
        return totals.cells();
    }

    void add(Row row) throws IOException {
        for (int i = 0; i < outputs.size(); i++) {
            outputs.get(i).row(row);
        }
    }

    /** Events may come in any order. */
    void add(Event event) throws IOException {
        events.add(event);
    }

    void add(DatedEvent dated) throws IOException {
        events.add(dated);
    }

    void add(Cutout cutout) throws IOException {
        if (report.isPresent()) {
            report.get().cutout(cutout);
        }
    }

    /** Counts events that an instrument counted but had no room to list. */
    void addUnlisted(EventClass eventClass, int channel, long count) {
        totals.count(eventClass, channel, count);
    }

    /** Writes all that is left. The caller then closes the folder. */
    Summary finish(Map<String, Long> counts, List<String> warnings) throws IOException {
        events.drainDated(dated -> {
            eventTable.add(dated);
            for (Output output : outputs) {
                output.event(dated.event());
            }
        });
        for (Output output : outputs) {
            output.finish();
        }
        List<String> allWarnings = new ArrayList<>(warnings);
        if (folder.fileNames().contains(ResultFile.FILTERBANK.fileName())) {
            Filterbank.warningOnLength(observation, cells()).ifPresent(allWarnings::add);
        }
        Summary summary = new Summary(observation, totals, counts, allWarnings);
        if (report.isPresent()) {
            report.get().write(summary);
        }
        summary.write(folder);
        return summary;
    }
}
